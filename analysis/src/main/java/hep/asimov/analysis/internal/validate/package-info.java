/** The job of validation, with its verdict tables and figures. */
package hep.asimov.analysis.internal.validate;
