/** Tuples of a running AIDA host as ntuples. */
package hep.asimov.aida;
