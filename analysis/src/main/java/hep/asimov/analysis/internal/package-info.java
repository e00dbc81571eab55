/** Brings an analysis's events into memory for its jobs. */
package hep.asimov.analysis.internal;
