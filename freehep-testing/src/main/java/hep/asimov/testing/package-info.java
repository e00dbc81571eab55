/** Runs tests against the real FreeHEP jars, and skips them aloud where there are none. */
package hep.asimov.testing;
