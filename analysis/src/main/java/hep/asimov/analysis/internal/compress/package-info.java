/** The job of compression, and the record that a compressed file keeps of itself. */
package hep.asimov.analysis.internal.compress;
