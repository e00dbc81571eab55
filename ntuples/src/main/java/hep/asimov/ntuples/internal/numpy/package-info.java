/** NumPy's .npy files and .npz archives. Nothing is ever unpickled. */
package hep.asimov.ntuples.internal.numpy;
