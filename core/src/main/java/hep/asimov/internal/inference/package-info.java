/** Profiles, intervals, limits and impacts, and the warnings that go with them. */
package hep.asimov.internal.inference;
