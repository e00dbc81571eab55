/** Figures and tables as data, and the page that is drawn from them. */
package hep.asimov.report;
