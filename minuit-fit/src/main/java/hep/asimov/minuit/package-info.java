/** The likelihood as a FreeHEP Minuit function, and Minuit as a minimizer. */
package hep.asimov.minuit;
