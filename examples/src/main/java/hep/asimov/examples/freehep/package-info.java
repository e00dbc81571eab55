/** Asimov in plain JAIDA and JMinuit programs. */
package hep.asimov.examples.freehep;
