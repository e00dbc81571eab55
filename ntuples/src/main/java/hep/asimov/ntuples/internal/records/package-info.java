/**
 * Tables made of n-dimensional arrays of fixed-size records, which is what HDF5 and NumPy both
 * store.
 */
package hep.asimov.ntuples.internal.records;
