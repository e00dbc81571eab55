/** Fits to the nearest minimum, and the cheap surrogates of a likelihood that lead them there. */
package hep.asimov.internal.surrogate;
