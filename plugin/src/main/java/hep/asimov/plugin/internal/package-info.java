/** The Swing parts that the forms are made of: fields, dialogs and work off the UI thread. */
package hep.asimov.plugin.internal;
