/** The JAS3 plugin: a menu, a panel and a background task. */
package hep.asimov.plugin;
