/** The job of toys: their stored files, resuming and merging, and their figures. */
package hep.asimov.analysis.internal.toys;
