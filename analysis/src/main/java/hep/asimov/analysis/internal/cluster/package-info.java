/** The one interface through which Spark comes in. */
package hep.asimov.analysis.internal.cluster;
