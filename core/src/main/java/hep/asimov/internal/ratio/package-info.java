/** Turns classifiers' scores and logits into ratios. */
package hep.asimov.internal.ratio;
