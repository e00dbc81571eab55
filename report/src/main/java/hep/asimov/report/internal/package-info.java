/** Writes files whole or not at all, and lays out text for terminals. */
package hep.asimov.report.internal;
