package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.Sources;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.formula.Formula;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Interpolation;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A workspace of hnsbi-toolkit, whose model is ours. */
final class Hnsbi {
  /** That of ratios in single precision. */
  private static final double ROUNDING = 1e-6;

  private final Path folder;
  private final Sources sources;
  private final List<Notice> notices;

  Hnsbi(Path folder, Sources sources, List<Notice> notices) {
    this.folder = folder;
    this.sources = sources;
    this.notices = notices;
  }

  Workspace read(Entry document, Measurement measurement) {
    Entry extension = document.get("hnsbi");
    List<Entry> channels = Parts.named(document.get("channels"), "channel");
    if (channels.size() != 1) {
      throw document
          .get("channels")
          .error("a workspace of hnsbi-toolkit has one channel, not " + channels.size());
    }
    Entry channel = channels.get(0);
    List<Entry> samples = Parts.named(channel.get("samples"), "sample");
    refuseFlows(extension, samples);
    List<String> names = List.copyOf(measurement.settings().keySet());
    measurement
        .poi()
        .ifPresent(poi -> poi.located(() -> Names.parameterIndex("", poi.text(), names)));
    List<Parameter> parameters =
        measurement.marked(
            measurement.settings().values().stream()
                .map(setting -> parameter(setting, extension))
                .toList());

    EventArrays arrays = new EventArrays(Parts.name(channel), folder, sources);
    List<String> features =
        channel.find("values").isEmpty()
            ? List.of()
            : extension.list("features").stream().map(Entry::text).toList();
    if (!features.isEmpty()) {
      arrays.addFeatures(channel.get("values"), features);
    }
    List<PhysicsProcess> processes =
        samples.stream().map(sample -> process(sample, arrays, names)).toList();
    Channel whole =
        extension
            .find("reference_weights")
            .map(arrays::values)
            .map(
                weights -> {
                  noteFixedNormalisers(arrays, processes, weights);
                  return arrays.channel(processes, weights, features);
                })
            .orElseGet(
                () ->
                    DerivedWeights.channel(
                        channel, arrays, processes, parameters, features, notices));
    return new Workspace("hnsbi-toolkit", parameters, List.of(whole), measurement.poi(), notices);
  }

  /** The workspace does not record the toolkit's choice, but its ratios show it. */
  private void noteFixedNormalisers(
      EventArrays arrays, List<PhysicsProcess> processes, double[] weights) {
    List<String> found = new ArrayList<>();
    for (PhysicsProcess process : processes) {
      double normaliser = arrays.normaliser(process.name(), weights);
      if (Math.abs(normaliser - 1) > ROUNDING) {
        found.add(Numbers.show(normaliser, 6) + " for " + process.name());
      }
    }
    if (!found.isEmpty()) {
      notices.add(
          Notice.warning(
              "ratios-renormalised",
              "The workspace's ratios were not normalised on its own events, as with normalization=\"fixed\". Here they are, so the fit returns the generating point, and differs from the toolkit's own. The normalisers, which the toolkit takes as 1, are "
                  + String.join(", ", found)
                  + "."));
    }
  }

  private static void refuseFlows(Entry extension, List<Entry> samples) {
    Stream.concat(
            samples.stream()
                .filter(sample -> option(sample, "fnf_manifest").isPresent())
                .map(sample -> sample.get("name")),
            extension.list("fnf_components").stream())
        .forEach(
            name -> {
              throw name.error(
                  "sample '"
                      + name.text()
                      + "' has a systematic from a factorizable normalizing flow (FNF), which cannot be read; export its variations as normplusshape ratios");
            });
  }

  private static Parameter parameter(Entry setting, Entry extension) {
    String name = Parts.name(setting);
    Entry value =
        extension
            .find("asimov_point")
            .flatMap(point -> point.find(name))
            .or(() -> setting.find("initial"))
            .or(() -> setting.find("inits"))
            .orElseGet(() -> setting.get("nominal"));
    Parameter bounded = Measurement.bounded(Parameter.of(name, Parts.single(value)), setting);
    return setting
        .find("hnsbi_constraint")
        .map(
            constraint -> {
              constraint.find("kind").ifPresent(kind -> kind.oneOf(List.of("normal")));
              double sigma = constraint.find("sigma").map(Entry::number).orElse(1.0);
              double mean = constraint.find("mean").map(Entry::number).orElse(0.0);
              return constraint.located(
                  () -> bounded.withConstraint(Constraint.gaussian(sigma), mean));
            })
        .orElse(bounded);
  }

  /** The multiplier says all that the normfactor modifiers do. */
  private static PhysicsProcess process(Entry sample, EventArrays arrays, List<String> parameters) {
    Optional<Entry> multiplier = option(sample, "multiplier");
    multiplier.ifPresent(
        formula ->
            formula.located(
                () ->
                    Formula.parse(formula.text()).variables().stream()
                        .map(name -> Names.parameterIndex("", name, parameters))
                        .toList()));
    PhysicsProcess process =
        arrays.process(sample, sample.get("ratios"), multiplier.map(Entry::text).orElse("1"));
    for (Entry modifier : sample.list("modifiers")) {
      if (modifier
          .get("type")
          .oneOf(List.of("normfactor", "normplusshape"))
          .equals("normplusshape")) {
        modifier.located(() -> Names.parameterIndex("", Parts.name(modifier), parameters));
        boolean linear =
            option(modifier, "interpolation")
                .filter(kind -> kind.oneOf(List.of("nsbi_code4p", "linear")).equals("linear"))
                .isPresent();
        process =
            arrays.withSystematic(
                process, modifier, linear ? Interpolation.LINEAR : Interpolation.POLYEXP);
      }
    }
    return process;
  }

  private static Optional<Entry> option(Entry part, String key) {
    return part.find("hnsbi").flatMap(extension -> extension.find(key));
  }
}
