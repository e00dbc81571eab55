/** The commands, each a few lines over the public API. */
package hep.asimov.cli.internal;
