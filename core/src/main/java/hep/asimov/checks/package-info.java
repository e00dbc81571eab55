/** Options and results of validations and convergence studies. */
package hep.asimov.checks;
