/**
 * What every reader shares: a table's columns, the blocks that its rows are gathered in, packed
 * sources and the wording of failures.
 */
package hep.asimov.ntuples.internal;
