/** The result, tables and figures of a convergence study. */
package hep.asimov.analysis.internal.converge;
