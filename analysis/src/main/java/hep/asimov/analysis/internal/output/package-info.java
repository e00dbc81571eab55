/** What the files of all jobs share: JSON, AIDA objects and provenance. */
package hep.asimov.analysis.internal.output;
