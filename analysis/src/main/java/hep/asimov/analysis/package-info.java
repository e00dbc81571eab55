/**
 * Start here: {@link hep.asimov.analysis.Analysis} has one method for each job. Results are for
 * reading; their records may gain components, so do not construct them.
 */
package hep.asimov.analysis;
