/**
 * A model with its names resolved: yields, interpolations, binned templates, and events in blocks.
 */
package hep.asimov.internal.layout;
