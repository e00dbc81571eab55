/** CSV and its relatives, whose layout and encoding are told from the first lines. */
package hep.asimov.ntuples.internal.text;
