/** Tells an ntuple file's format, and joins several files into one sample. */
package hep.asimov.file.internal.input;
