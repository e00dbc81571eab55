/**
 * Formulas: parsed once, then evaluated with derivatives for a yield, or over blocks of rows for a
 * sample's defined columns and selection.
 */
package hep.asimov.internal.formula;
