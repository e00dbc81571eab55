/** Reads AIDA files without JAIDA. */
package hep.asimov.aida.internal.read;
