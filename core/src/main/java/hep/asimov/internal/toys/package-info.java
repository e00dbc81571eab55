/** Draws and fits pseudo-experiments, and finds limits and intervals from them. */
package hep.asimov.internal.toys;
