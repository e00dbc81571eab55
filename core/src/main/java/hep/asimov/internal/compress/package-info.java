/** Chooses a few events and weights that give the scans of a whole sample. */
package hep.asimov.internal.compress;
