package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.Sources;
import hep.asimov.internal.Names;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Systematic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A workspace of nsbi-lhc-toolkit. Later layouts add observations, and keep the events' arrays in
 * them.
 */
final class LhcToolkit {
  private final Path folder;
  private final Sources sources;
  private final List<Notice> notices;

  /** Whether each parameter has the implicit unit Gaussian. */
  private final Map<String, Boolean> constrained = new LinkedHashMap<>();

  private final Set<String> unlisted = new LinkedHashSet<>();

  LhcToolkit(Path folder, Sources sources, List<Notice> notices) {
    this.folder = folder;
    this.sources = sources;
    this.notices = notices;
  }

  Workspace read(Entry document, Measurement measurement) {
    List<Entry> entries = Parts.named(document.get("channels"), "channel");
    entries.stream()
        .flatMap(channel -> Parts.named(channel.get("samples"), "sample").stream())
        .flatMap(sample -> sample.list("modifiers").stream())
        .forEach(modifier -> declare(modifier, measurement));
    measurement
        .poi()
        .filter(poi -> unlisted.contains(poi.text()))
        .ifPresent(
            poi -> {
              throw poi.error(
                  "the parameter of interest is not among the measurement's parameters");
            });
    List<Parameter> parameters =
        measurement.marked(
            measurement.settings().values().stream()
                .filter(
                    setting ->
                        constrained.containsKey(Parts.name(setting))
                            || measurement.isPoi(Parts.name(setting)))
                .map(this::parameter)
                .toList());
    if (!unlisted.isEmpty()) {
      notices.add(
          Notice.warning(
              "unlisted-modifier",
              "The measurement does not list "
                  + Names.list(unlisted)
                  + "; as in the toolkit, such modifiers have no effect."));
    }
    noteOwnFactors(entries);
    List<Entry> observations = document.list("observations");
    List<Channel> channels = new ArrayList<>();
    for (Entry entry : entries) {
      boolean binned = entry.get("type").oneOf(List.of("binned", "unbinned")).equals("binned");
      Optional<Entry> observation = observation(observations, entry, channels.size());
      channels.add(binned ? binned(entry, observation) : unbinned(entry, observation, parameters));
    }
    return new Workspace("nsbi-lhc-toolkit", parameters, channels, measurement.poi(), notices);
  }

  private void declare(Entry modifier, Measurement measurement) {
    String name = Parts.name(modifier);
    boolean varies = type(modifier).equals("normplusshape");
    if (!measurement.settings().containsKey(name)) {
      unlisted.add(name);
    } else if (constrained.computeIfAbsent(name, unused -> varies) != varies) {
      throw modifier.error(
          "'" + name + "' is a normplusshape in one place and a free factor in another");
    }
  }

  private Parameter parameter(Entry setting) {
    Parameter bounded =
        Measurement.bounded(
            Parameter.of(Parts.name(setting), Parts.single(setting.get("inits"))), setting);
    Parameter whole =
        constrained.getOrDefault(bounded.name(), false)
            ? bounded.withConstraint(Constraint.gaussian(1), 0)
            : bounded;
    return setting.flag("fixed", false) ? whole.asFixed() : whole;
  }

  /** The toolkit gives every channel the factors of its first one, whatever the others say. */
  private void noteOwnFactors(List<Entry> channels) {
    Map<String, Set<String>> first = new HashMap<>();
    List<String> differing = new ArrayList<>();
    for (Entry channel : channels) {
      for (Entry sample : channel.get("samples").list()) {
        Set<String> own = Set.copyOf(factors(sample));
        if (!first.computeIfAbsent(Parts.name(sample), unused -> own).equals(own)) {
          differing.add(Parts.name(sample) + " in " + Parts.name(channel));
        }
      }
    }
    if (!differing.isEmpty()) {
      notices.add(
          Notice.warning(
              "factors-differ",
              "The factors of "
                  + Names.list(differing)
                  + " are not those of the first channel. They are taken as written, whereas the toolkit uses the first channel's everywhere."));
    }
  }

  /** By name where there are names, and else by position. */
  private static Optional<Entry> observation(
      List<Entry> observations, Entry channel, int position) {
    return observations.stream()
        .filter(
            one ->
                one.find("name")
                    .filter(name -> name.text().equals(Parts.name(channel)))
                    .isPresent())
        .findFirst()
        .or(
            () ->
                observations.stream()
                    .skip(position)
                    .findFirst()
                    .filter(one -> one.find("name").isEmpty()));
  }

  private Channel binned(Entry entry, Optional<Entry> observation) {
    List<Entry> samples = entry.get("samples").list();
    int bins = Parts.bins(samples);
    List<PhysicsProcess> processes = new ArrayList<>();
    for (Entry sample : samples) {
      double[] counts = sample.get("data").numbers(bins);
      // Each bin has its own factor, and the total is their sum.
      PhysicsProcess process =
          sample
              .located(
                  () ->
                      PhysicsProcess.ofCounts(
                          Parts.name(sample), Parts.product(factors(sample)), counts))
              .withoutNormalising();
      for (Entry modifier : variations(sample)) {
        Entry data = modifier.get("data");
        PhysicsProcess before = process;
        Systematic systematic =
            Systematic.of(Parts.name(modifier))
                .withCounts(
                    scaled(counts, data.get("hi_data")), scaled(counts, data.get("lo_data")));
        process = modifier.located(() -> before.withSystematic(systematic));
      }
      processes.add(process);
    }
    Channel channel = Channel.ofCounts(Parts.name(entry), processes);
    return observation.map(data -> Parts.withObserved(channel, data, bins)).orElse(channel);
  }

  /** The toolkit divides histograms, which leaves NaN in an empty bin. */
  private static double[] scaled(double[] counts, Entry factors) {
    List<Entry> items = factors.list();
    double[] varied =
        items.size() == counts.length ? new double[counts.length] : factors.numbers(counts.length);
    Arrays.setAll(varied, b -> counts[b] == 0 ? 0 : counts[b] * items.get(b).number());
    return varied;
  }

  private Channel unbinned(Entry entry, Optional<Entry> observation, List<Parameter> parameters) {
    Optional<Entry> events = observation.filter(one -> one.find("weights").isPresent());
    if (events.isEmpty() && entry.find("weights").isEmpty()) {
      throw entry.error(
          "the 'weights' of an unbinned channel's events are neither here nor in an observation named '"
              + Parts.name(entry)
              + "'");
    }
    EventArrays arrays = new EventArrays(Parts.name(entry), folder, sources);
    List<PhysicsProcess> processes = new ArrayList<>();
    for (Entry sample : entry.get("samples").list()) {
      Entry ratios =
          events
              .flatMap(one -> one.find("ratios"))
              .map(files -> files.get(Parts.name(sample)))
              .orElseGet(() -> sample.get("ratios"));
      PhysicsProcess process = arrays.process(sample, ratios, Parts.product(factors(sample)));
      for (Entry modifier : variations(sample)) {
        process = arrays.withSystematic(process, modifier, Interpolation.POLYEXP);
      }
      processes.add(process);
    }
    return DerivedWeights.channel(
        events.orElse(entry), arrays, processes, parameters, List.of(), notices);
  }

  private List<String> factors(Entry sample) {
    return listed(sample, false)
        .map(
            modifier ->
                type(modifier).equals("normfactor")
                    ? Parts.variable(modifier)
                    : polynomial(modifier))
        .distinct()
        .toList();
  }

  private List<Entry> variations(Entry sample) {
    return listed(sample, true).toList();
  }

  private Stream<Entry> listed(Entry sample, boolean varying) {
    return sample.list("modifiers").stream()
        .filter(modifier -> Objects.equals(constrained.get(Parts.name(modifier)), varying));
  }

  /** The coefficients run from the highest power down. */
  private static String polynomial(Entry modifier) {
    double[] coefficients = modifier.find("coeff").map(Entry::numbers).orElse(new double[] {1, 0});
    String formula = "0";
    for (int k = 0; k < coefficients.length; k++) {
      formula =
          "("
              + (k == 0 ? "" : formula + " * " + Parts.variable(modifier) + " + ")
              + coefficients[k]
              + ")";
    }
    return formula;
  }

  private static String type(Entry modifier) {
    return modifier.get("type").oneOf(List.of("normfactor", "vandermonde", "normplusshape"));
  }
}
