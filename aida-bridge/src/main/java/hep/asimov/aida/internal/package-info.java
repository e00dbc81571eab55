/** AIDA objects as data, and their way into XML files and live trees. */
package hep.asimov.aida.internal;
