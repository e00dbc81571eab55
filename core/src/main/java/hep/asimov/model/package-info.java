/** What is fitted: parameters, channels, processes and systematics. All are immutable. */
package hep.asimov.model;
