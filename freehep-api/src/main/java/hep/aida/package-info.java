/** The AIDA interfaces that Asimov calls. */
package hep.aida;
