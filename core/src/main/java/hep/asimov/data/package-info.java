/** Tables of events, read in blocks of primitive columns, and the error for bad input. */
package hep.asimov.data;
