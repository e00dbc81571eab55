/** Compression and toys on an Apache Spark cluster. */
package hep.asimov.spark.internal;
