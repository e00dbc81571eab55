/** JAIDA's own classes, where the AIDA interfaces do not suffice. */
package hep.aida.ref;
