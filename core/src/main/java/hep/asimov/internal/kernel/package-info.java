/** The loops over events, as a vector and a scalar twin, and their sharing among cores. */
package hep.asimov.internal.kernel;
