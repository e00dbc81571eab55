/**
 * The networks, their inputs and folds, and the engine that trains and runs them. It knows no
 * physics.
 */
package hep.asimov.internal.train.network;
