/**
 * Options and results of pseudo-experiments. The records may gain components, so do not construct
 * them.
 */
package hep.asimov.toys;
