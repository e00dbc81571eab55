/** Translates the workspaces of pyhf, hnsbi-toolkit and nsbi-lhc-toolkit into models. */
package hep.asimov.file.internal.workspace;
