package hep.asimov.fit;

/**
 * One comparison of the data with the fitted model.
 *
 * @param channel empty for the saturated model, which takes all bins and constraints at once
 * @param quantity a feature, "S/B", "events" or "saturated model"
 * @param degreesOfFreedom not whole where unbinned channels share in the fit
 * @param p of this test alone
 */
public record GoodnessTest(
    String channel, String quantity, double statistic, double degreesOfFreedom, double p) {}
