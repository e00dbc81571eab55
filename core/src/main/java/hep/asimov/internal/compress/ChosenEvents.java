package hep.asimov.internal.compress;

import hep.asimov.internal.layout.Events;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * The chosen events and what is known of them.
 *
 * @param channels the events of each channel; binned ones are whole
 * @param integrationErrors the parent's error on t, by parameter and value
 */
public record ChosenEvents(
    List<Events> channels,
    CompressionAccuracy accuracy,
    List<ProbeCheck> checks,
    List<ProfileRegion> regions,
    long parentEvents,
    double parentEffectiveSize,
    Map<String, NavigableMap<Double, Double>> integrationErrors) {}
