package hep.asimov.internal.compress;

import hep.asimov.fit.ParameterFindings;
import hep.asimov.fit.Scan2D;
import hep.asimov.fit.StatisticsOnly;
import hep.asimov.fit.Stretch;
import hep.asimov.fit.UpperLimit;
import hep.asimov.internal.Scales;
import hep.asimov.internal.inference.StudyFindings;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.model.Parameter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of a parameter over which one kind of profile is served. */
public record ProfileRegion(Kind kind, String parameter, double from, double to)
    implements Serializable {
  /** The profiles that a run needs. */
  public enum Kind {
    SCAN,
    /** With the constrained parameters held. */
    STAT_ONLY,
    /** On the background-only Asimov sample. */
    LIMIT,
    /** One axis of the two-dimensional scan. */
    SCAN2D
  }

  /** What a section of results has drawn on. */
  public static List<ProfileRegion> usedBy(StudyFindings section, ModelLayout layout) {
    List<ProfileRegion> regions = new ArrayList<>();
    for (ParameterFindings profiled : section.profiles()) {
      Parameter parameter = layout.parameters.get(layout.indexOf(profiled.parameter()));
      Stream<Stretch> pieces =
          Stream.concat(
              Stream.of(profiled.interval()),
              profiled.intervals().stream().flatMap(interval -> interval.pieces().stream()));

      regions.add(
          spanning(
              Kind.SCAN,
              parameter.name(),
              DoubleStream.concat(
                  DoubleStream.of(
                      parameter.isPoi()
                              && parameter.nullValue()
                                  == Scales.clamp(parameter, parameter.nullValue())
                          ? parameter.nullValue()
                          : parameter.value(),
                      parameter.value()),
                  withEnds(profiled.scan().values(), pieces))));
      StatisticsOnly statOnly = profiled.statOnly().orElse(null);
      if (statOnly != null) {
        regions.add(
            spanning(
                Kind.STAT_ONLY,
                parameter.name(),
                withEnds(profiled.scan().values(), Stream.of(statOnly.interval()))));
      }
      UpperLimit limit = profiled.limit().orElse(null);
      if (limit != null) {
        regions.add(
            spanning(
                Kind.LIMIT,
                parameter.name(),
                DoubleStream.concat(
                    DoubleStream.of(0),
                    Arrays.stream(limit.bands())
                        .map(band -> Double.isNaN(band) ? parameter.upper() : band))));
      }
    }
    Scan2D scan = section.scan2d().orElse(null);
    if (scan != null) {
      regions.add(spanning(Kind.SCAN2D, scan.x(), Arrays.stream(scan.xValues())));
      regions.add(spanning(Kind.SCAN2D, scan.y(), Arrays.stream(scan.yValues())));
    }
    return regions.stream().filter(region -> region.from <= region.to).toList();
  }

  public boolean contains(ProfileRegion other) {
    return kind == other.kind
        && parameter.equals(other.parameter)
        && from <= other.from
        && other.to <= to;
  }

  /** With room for the whole sample's intervals and limits to lie a little further out. */
  ProfileRegion widened(Parameter bounds) {
    double margin = kind == Kind.SCAN2D ? 0 : 0.1 * (to - from);
    return new ProfileRegion(
        kind,
        parameter,
        kind == Kind.LIMIT ? 0 : Scales.clamp(bounds, from - margin),
        Scales.clamp(bounds, to + margin));
  }

  /** Both ends, and inner values that crowd towards them and are new in each round. */
  double[] nodes(int inner, int round) {
    double offset = (0.5 + round * 0.381966) % 1;
    DoubleStream inside =
        IntStream.range(0, inner)
            .mapToDouble(
                i -> from + (to - from) * (1 - Math.cos(Math.PI * (i + offset) / inner)) / 2);
    return DoubleStream.concat(
            DoubleStream.of(from, to, kind == Kind.SCAN && from < 0 && to > 0 ? 0 : from), inside)
        .sorted()
        .distinct()
        .toArray();
  }

  private static DoubleStream withEnds(double[] values, Stream<Stretch> stretches) {
    return DoubleStream.concat(
        Arrays.stream(values),
        stretches.flatMapToDouble(stretch -> DoubleStream.of(stretch.low(), stretch.high())));
  }

  private static ProfileRegion spanning(Kind kind, String parameter, DoubleStream values) {
    var span = values.filter(Double::isFinite).summaryStatistics();
    return new ProfileRegion(kind, parameter, span.getMin(), span.getMax());
  }
}
