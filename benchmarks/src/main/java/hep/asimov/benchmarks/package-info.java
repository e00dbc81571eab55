/** Timers that benchmarks/run.py sets beside their peers. */
package hep.asimov.benchmarks;
