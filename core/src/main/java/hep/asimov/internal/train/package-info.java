/**
 * From simulated samples to calibrated ratios: pooling, folds, early stopping, calibration,
 * systematics and the simulation's own noise. Start with {@link
 * hep.asimov.internal.train.ChannelTraining}. A {@link
 * hep.asimov.internal.train.network.TrainingEngine} does the networks' arithmetic.
 */
package hep.asimov.internal.train;
