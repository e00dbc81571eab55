/**
 * HDF5 files as h5py, PyTables and pandas write them. jHDF finds the objects; the rows are decoded
 * here.
 */
package hep.asimov.ntuples.internal.hdf5;
