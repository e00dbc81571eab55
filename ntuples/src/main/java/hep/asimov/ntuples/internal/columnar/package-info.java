/**
 * Tables whose columns lie apart in pages, as in ROOT and Parquet, and the bytes and codecs that
 * binary formats share.
 */
package hep.asimov.ntuples.internal.columnar;
