/** Parquet files and partitioned folders of them. */
package hep.asimov.ntuples.internal.parquet;
