/** The constraints' terms of the likelihood. */
package hep.asimov.internal.constraint;
