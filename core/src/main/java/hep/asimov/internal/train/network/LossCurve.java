package hep.asimov.internal.train.network;

/**
 * The cross-entropy of one network as it trained, less that of a network that knows nothing.
 *
 * @param training on some of the events that it learned from
 * @param stopping on those set aside to decide when to stop
 * @param kept the index of the network that was kept
 * @param cutShort whether it was still improving when the epochs ran out
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record LossCurve(
    double[] epochs, double[] training, double[] stopping, int kept, boolean cutShort) {}
