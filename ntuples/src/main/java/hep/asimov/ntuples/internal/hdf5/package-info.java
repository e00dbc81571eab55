/** HDF5 files as h5py, PyTables and pandas write them, by the HDF5 File Format Specification. */
package hep.asimov.ntuples.internal.hdf5;
