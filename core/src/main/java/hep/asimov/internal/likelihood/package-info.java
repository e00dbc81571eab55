/**
 * t with its derivatives and its integration error. {@link
 * hep.asimov.internal.likelihood.AsimovMethod} says the same in plain loops.
 */
package hep.asimov.internal.likelihood;
