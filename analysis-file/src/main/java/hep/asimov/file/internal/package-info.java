/** Reads an analysis file into a model and a plan, with errors that give the line. */
package hep.asimov.file.internal;
