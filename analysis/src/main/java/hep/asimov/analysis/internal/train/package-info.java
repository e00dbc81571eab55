/** The job of training: finding the engine, the folder that it fills, and its report. */
package hep.asimov.analysis.internal.train;
