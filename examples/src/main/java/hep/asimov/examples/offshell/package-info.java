/** Simulates the off-shell example, which has interference and systematics. */
package hep.asimov.examples.offshell;
