/** Decompositions of symmetric matrices. */
package hep.asimov.internal.matrix;
