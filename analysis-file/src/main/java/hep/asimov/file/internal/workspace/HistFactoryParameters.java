package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.BinParameters;
import hep.asimov.file.internal.Entry;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters that a pyhf workspace's modifiers ask for, with pyhf's defaults. */
final class HistFactoryParameters {
  /** The parameters that go by one modifier's name. */
  private static final class Family {
    final String type;
    final Entry first;
    List<Parameter> members = List.of();

    /** Of a staterror: the summed counts and variances, and where each channel's bins start. */
    double[] counts = {};

    double[] variances = {};
    final Map<String, Integer> starts = new HashMap<>();

    Family(String type, Entry first) {
      this.type = type;
      this.first = first;
    }
  }

  private final Map<String, Family> families = new LinkedHashMap<>();

  private final Measurement measurement;

  HistFactoryParameters(Measurement measurement) {
    this.measurement = measurement;
  }

  void addSingle(Entry modifier, String type) {
    family(modifier, type);
  }

  List<String> addStaterror(Entry modifier, String channel, double[] counts) {
    Family family = family(modifier, "staterror");
    int start = family.starts.computeIfAbsent(channel, unused -> family.counts.length);
    family.counts = Arrays.copyOf(family.counts, start + counts.length);
    family.variances = Arrays.copyOf(family.variances, start + counts.length);
    double[] errors = modifier.get("data").numbers(counts.length);
    for (int b = 0; b < counts.length; b++) {
      family.counts[start + b] += counts[b];
      family.variances[start + b] += errors[b] * errors[b];
    }
    return names(Parts.name(modifier), start, counts.length);
  }

  List<String> addShapesys(Entry modifier, double[] counts) {
    Family family = family(modifier, "shapesys");
    if (!family.members.isEmpty()) {
      throw modifier.error("a shapesys belongs to one sample, and another has this name");
    }
    double[] errors = modifier.get("data").numbers(counts.length);
    family.members =
        modifier.located(() -> BinParameters.shapesys(Parts.name(modifier), counts, errors));
    return names(Parts.name(modifier), 0, counts.length);
  }

  List<String> addShapefactor(Entry modifier, int bins) {
    Family family = family(modifier, "shapefactor");
    family.members =
        modifier.located(
            () -> BinParameters.shapefactor(Parts.name(modifier), bins, family.members));
    return names(Parts.name(modifier), 0, bins);
  }

  /** With the measurement's settings. Those of parameters that nothing uses are ignored. */
  List<Parameter> configured(List<Notice> notices) {
    // A channel beside the workspace may be the only one with the signal.
    measurement
        .poi()
        .ifPresent(poi -> families.putIfAbsent(poi.text(), new Family("normfactor", poi)));
    List<Parameter> all = new ArrayList<>();
    families.forEach(
        (name, family) -> {
          Entry setting = measurement.settings().get(name);
          List<Parameter> members = defaults(name, family, setting);
          boolean ofInterest = measurement.isPoi(name);
          if (ofInterest && members.size() > 1) {
            throw measurement
                .poi()
                .orElseThrow()
                .error(
                    "a %s of %s bins cannot be the parameter of interest"
                        .formatted(family.type, members.size()));
          }
          members = ofInterest ? List.of(renamed(members.get(0), name)) : members;
          if (ofInterest && setting != null && setting.flag("fixed", false)) {
            notices.add(
                Notice.warning(
                    "fixed-poi-floats",
                    "The measurement fixes "
                        + name
                        + ", but as the parameter of interest it floats."));
          }
          for (int i = 0; i < members.size(); i++) {
            all.add(setting == null ? members.get(i) : configured(members, i, setting, ofInterest));
          }
        });
    return all;
  }

  /** A single bin's parameter of interest goes by the name that the measurement gives it. */
  private List<String> names(String name, int start, int bins) {
    return measurement.isPoi(name) && bins == 1
        ? List.of(name)
        : BinParameters.names(name, start, bins);
  }

  private static Parameter renamed(Parameter bin, String name) {
    Parameter free = Parameter.of(name, bin.value()).withRange(bin.lower(), bin.upper());
    return bin.constraint().map(kept -> free.withConstraint(kept, bin.observation())).orElse(free);
  }

  private Family family(Entry modifier, String type) {
    Family family =
        families.computeIfAbsent(Parts.name(modifier), unused -> new Family(type, modifier));
    if (!family.type.equals(type)
        && !Set.of("normsys", "histosys").containsAll(List.of(type, family.type))) {
      throw modifier.error(
          "'"
              + Parts.name(modifier)
              + "' is a "
              + type
              + " here and a "
              + family.type
              + " elsewhere; only a normsys and a histosys can share a name");
    }
    return family;
  }

  private static List<Parameter> defaults(String name, Family family, @Nullable Entry setting) {
    return switch (family.type) {
      case "normfactor" -> List.of(Parameter.of(name, 1).withRange(0, 10));
      case "normsys", "histosys" ->
          List.of(Parameter.of(name, 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1)));
      case "staterror" ->
          family.first.located(
              () -> BinParameters.staterror(name, family.counts, family.variances));
      case "lumi" -> {
        if (setting == null) {
          throw family.first.error(
              "the measurement must give '" + name + "' its inits, bounds, auxdata and sigmas");
        }
        List.of("inits", "bounds", "auxdata", "sigmas").forEach(setting::get);
        yield List.of(Parameter.of(name, 1).withConstraint(Constraint.gaussian(1)));
      }
      default -> family.members;
    };
  }

  private static Parameter configured(
      List<Parameter> members, int index, Entry setting, boolean ofInterest) {
    Parameter base = members.get(index);
    setting.allowing("name", "inits", "bounds", "auxdata", "factors", "sigmas", "fixed");
    Function<String, Optional<Entry>> own =
        key ->
            setting
                .find(key)
                .map(
                    list -> {
                      if (list.list().size() != members.size()) {
                        throw list.error(
                            "there are "
                                + list.list().size()
                                + " values for "
                                + members.size()
                                + (members.size() == 1 ? " parameter" : " parameters"));
                      }
                      return list.list().get(index);
                    });
    double value = own.apply("inits").map(Entry::number).orElse(base.value());
    double[] ends =
        own.apply("bounds")
            .map(Measurement::ends)
            .orElse(new double[] {base.lower(), base.upper()});
    boolean pinned = ends[0] == value && ends[1] == value;
    boolean fixed = !ofInterest && (pinned || setting.flag("fixed", base.isFixed()));
    return setting.located(
        () -> {
          Parameter free = Parameter.of(base.name(), value);
          // What holds still needs neither, and files do give it a width of 0 or a range that it is
          // not in.
          Parameter ranged =
              fixed && (pinned || value < ends[0] || value > ends[1])
                  ? free
                  : free.withRange(ends[0], ends[1]);
          boolean widthless =
              fixed && own.apply("sigmas").filter(sigma -> sigma.number() == 0).isPresent();
          Parameter constrained = widthless ? ranged : constrained(ranged, base, own);
          Parameter grouped = base.group().map(constrained::withGroup).orElse(constrained);
          return fixed ? grouped.asFixed() : grouped;
        });
  }

  private static Parameter constrained(
      Parameter parameter, Parameter base, Function<String, Optional<Entry>> own) {
    Constraint constraint = base.constraint().orElse(null);
    Optional<Double> auxiliary = own.apply("auxdata").map(Entry::number);
    if (constraint instanceof Constraint.Poisson poisson) {
      double tau = own.apply("factors").map(Entry::number).orElse(poisson.tau());
      return parameter.withConstraint(
          Constraint.poisson(tau), auxiliary.orElse(poisson.tau()) / tau);
    }
    if (constraint instanceof Constraint.Gaussian gaussian) {
      return parameter.withConstraint(
          Constraint.gaussian(own.apply("sigmas").map(Entry::number).orElse(gaussian.sigma())),
          auxiliary.orElse(base.observation()));
    }
    Stream.of("auxdata", "sigmas", "factors")
        .flatMap(key -> own.apply(key).stream())
        .forEach(
            stray -> {
              throw stray.error(
                  "'" + base.name() + "' has no constraint, so it cannot have this key");
            });
    return parameter;
  }
}
