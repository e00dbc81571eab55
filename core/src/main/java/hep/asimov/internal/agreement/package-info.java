/**
 * The data against the model: stacked distributions with their errors, each event's share of q0,
 * and the goodness of fit. Start at {@link hep.asimov.internal.agreement.Agreement}.
 */
package hep.asimov.internal.agreement;
