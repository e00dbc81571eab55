/** The statistics of validations and convergence studies. */
package hep.asimov.internal.validate;
