/** Small helpers for names, numbers and cancellation. */
package hep.asimov.internal;
