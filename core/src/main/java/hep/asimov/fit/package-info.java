/**
 * Fits and what they find. Results are for reading; their records may gain components, so do not
 * construct them.
 */
package hep.asimov.fit;
