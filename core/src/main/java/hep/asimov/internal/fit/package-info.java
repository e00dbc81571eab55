/** The built-in Newton minimizer. */
package hep.asimov.internal.fit;
