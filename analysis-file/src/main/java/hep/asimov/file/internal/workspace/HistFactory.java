package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.model.Channel;
import hep.asimov.model.Interpolation;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The channels of a pyhf workspace. */
final class HistFactory {
  private static final List<String> MODIFIERS =
      List.of("histosys", "normsys", "normfactor", "shapesys", "staterror", "shapefactor", "lumi");

  private final Interpolation normsys;
  private final Interpolation histosys;
  private final List<Notice> notices;
  private final Measurement measurement;
  private final HistFactoryParameters parameters;

  HistFactory(
      Interpolation normsys,
      Interpolation histosys,
      Measurement measurement,
      List<Notice> notices) {
    this.normsys = normsys;
    this.histosys = histosys;
    this.measurement = measurement;
    this.notices = notices;
    parameters = new HistFactoryParameters(measurement);
  }

  Workspace read(Entry document) {
    List<Entry> entries = Parts.named(document.get("channels"), "channel");
    Map<String, Entry> observations = Parts.byName(document.list("observations"), "observation");
    // pyhf numbers the bins of a staterror that spans channels in the order of their names.
    Map<String, Channel> channels = new HashMap<>();
    entries.stream()
        .sorted(Comparator.comparing(Parts::name))
        .forEach(
            entry ->
                channels.put(
                    Parts.name(entry), channel(entry, observations.get(Parts.name(entry)))));
    return new Workspace(
        "pyhf",
        measurement.marked(parameters.configured(notices)),
        entries.stream()
            .map(entry -> Objects.requireNonNull(channels.get(Parts.name(entry))))
            .toList(),
        measurement.poi(),
        notices);
  }

  private Channel channel(Entry entry, @Nullable Entry observation) {
    List<Entry> samples = Parts.named(entry.get("samples"), "sample");
    int bins = Parts.bins(samples);
    Channel channel =
        Channel.ofCounts(
            Parts.name(entry),
            samples.stream().map(sample -> process(Parts.name(entry), sample, bins)).toList());
    return observation == null ? channel : Parts.withObserved(channel, observation, bins);
  }

  private PhysicsProcess process(String channel, Entry sample, int bins) {
    double[] counts = sample.get("data").numbers(bins);
    List<String> factors = new ArrayList<>();
    List<List<String>> binFactors = new ArrayList<>();
    Map<String, Systematic> systematics = new LinkedHashMap<>();
    for (Entry modifier : modifiers(channel, sample)) {
      String name = Parts.name(modifier);
      String type = type(modifier);
      switch (type) {
        case "normfactor", "lumi" -> {
          parameters.addSingle(modifier, type);
          factors.add(Parts.variable(modifier));
        }
        case "normsys", "histosys" -> {
          parameters.addSingle(modifier, type);
          systematics.put(
              name,
              varied(systematics.getOrDefault(name, Systematic.of(name, normsys)), modifier, bins));
        }
        case "staterror" -> binFactors.add(parameters.addStaterror(modifier, channel, counts));
        case "shapesys" -> binFactors.add(parameters.addShapesys(modifier, counts));
        default -> binFactors.add(parameters.addShapefactor(modifier, bins));
      }
    }
    PhysicsProcess process =
        sample.located(
            () -> PhysicsProcess.ofCounts(Parts.name(sample), Parts.product(factors), counts));
    for (Systematic systematic : systematics.values()) {
      process = process.withSystematic(systematic);
    }
    for (List<String> names : binFactors) {
      process = process.withBinFactors(names);
    }
    return process;
  }

  /** As in pyhf, the last of those with one name and type counts. */
  private Collection<Entry> modifiers(String channel, Entry sample) {
    Map<List<String>, Entry> distinct = new LinkedHashMap<>();
    for (Entry modifier : sample.list("modifiers")) {
      Entry earlier = distinct.put(List.of(type(modifier), Parts.name(modifier)), modifier);
      if (earlier != null && !earlier.plain().equals(modifier.plain())) {
        notices.add(
            Notice.warning(
                "duplicate-modifier",
                "Sample '%s' of channel '%s' has two different %s modifiers named '%s'; as in pyhf, only the last counts."
                    .formatted(Parts.name(sample), channel, type(modifier), Parts.name(modifier))));
      }
    }
    return distinct.values();
  }

  private Systematic varied(Systematic systematic, Entry modifier, int bins) {
    Entry data = modifier.get("data");
    if (type(modifier).equals("histosys")) {
      return systematic.withShiftedCounts(
          data.get("hi_data").numbers(bins), data.get("lo_data").numbers(bins), histosys);
    }
    double up = data.get("hi").number();
    double down = data.get("lo").number();
    if (up <= 0 || down <= 0) {
      throw data.error(
          "the factors of a normsys must be positive, since their logarithms are interpolated");
    }
    return systematic.withYield(up, down);
  }

  private static String type(Entry modifier) {
    return modifier.get("type").oneOf(MODIFIERS);
  }
}
