/** Cheap likenesses of a costly likelihood, which lead its fits to the minimum. */
package hep.asimov.internal.steering;
