/** The search for the lowest of several minima, as widely as the model's form asks. */
package hep.asimov.internal.multistart;
