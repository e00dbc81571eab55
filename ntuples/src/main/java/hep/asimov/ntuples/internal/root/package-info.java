/** ROOT files: their directories, TTree and RNTuple. */
package hep.asimov.ntuples.internal.root;
