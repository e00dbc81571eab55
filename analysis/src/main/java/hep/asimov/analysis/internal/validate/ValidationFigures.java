package hep.asimov.analysis.internal.validate;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.internal.validate.ValidationEvidence;
import hep.asimov.internal.validate.ValidationEvidence.Feature;
import hep.asimov.internal.validate.ValidationEvidence.Reweighting;
import hep.asimov.internal.validate.ValidationEvidence.Shares;
import hep.asimov.internal.validate.ValidationEvidence.Shifts;
import hep.asimov.internal.validate.ValidationEvidence.ToyCounts;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The plots of a validation, and their numbers as AIDA objects. */
record ValidationFigures(ValidationEvidence evidence, ValidationOptions options, String parameter) {
  private static final String FOLDER = "validation";

  List<Figure> of(Check.Kind kind) {
    return switch (kind) {
      case CALIBRATION -> evidence.calibrations.stream().map(this::calibration).toList();
      case FEATURES ->
          evidence.features.stream()
              .flatMap(feature -> Stream.of(densities(feature), reweighting(feature)))
              .toList();
      case ENSEMBLE ->
          evidence.ensembles.stream()
              .map(
                  members ->
                      shifts(
                              "ensemble-" + members.subject(),
                              "Ensemble of " + members.subject(),
                              members)
                          .caption(
                              "The shift if one member alone were right. The outer lines are the tolerance on the error of their mean."))
              .toList();
      case BIAS ->
          evidence.biases.stream()
              .map(
                  parts ->
                      shifts("bias", "Bias on simulated events", parts)
                          .caption(
                              "Each process's part, to first order. The errors come from the size of the samples and of the reference."))
              .toList();
      case TOYS -> evidence.toys.stream().map(ValidationFigures::toys).toList();
      default -> List.of();
    };
  }

  List<AidaObject> objects() {
    List<AidaObject> objects = new ArrayList<>();
    for (Reweighting one : evidence.calibrations) {
      String path = AidaNames.path(FOLDER, "calibration", one.process());
      objects.add(points(path, "Calibration of " + one.process(), one));
    }
    for (Feature feature : evidence.features) {
      for (Reweighting one : feature.reweightings()) {
        String path = AidaNames.path(FOLDER, "features", one.process(), feature.name());
        objects.add(points(path, one.process() + " in " + feature.name(), one));
      }
    }
    for (ToyCounts toys : evidence.toys) {
      objects.add(points(toys, "model", toys.model()));
      objects.add(points(toys, "simulator", toys.simulator()));
    }
    return objects;
  }

  private static AidaObject points(String path, String title, Reweighting one) {
    return new AidaObject.Points(
        path,
        title + ": simulated / predicted",
        Map.of(),
        List.of(one.centres(), one.ratios()),
        List.of(new double[one.centres().length], one.errors()));
  }

  private static AidaObject points(ToyCounts toys, String source, double[] counts) {
    return new AidaObject.Points(
        AidaNames.path(FOLDER, "toys", toys.statistic().replace(' ', '_'), source),
        toys.statistic() + " of " + source + " toys",
        Map.of(),
        List.of(Figure.middles(toys.edges()), counts),
        List.of());
  }

  private Figure calibration(Reweighting one) {
    double[] centres = one.centres();
    Figure figure =
        ratios(
                "calibration-" + one.process(),
                "Calibration of " + one.process(),
                "predicted ratio r / Z")
            .points("", centres, one.ratios(), one.errors(), Ink.BLUE);
    return centres[0] > 0 && centres[centres.length - 1] > 30 * centres[0] ? figure.logX() : figure;
  }

  private static Figure densities(Feature feature) {
    Figure figure =
        new Figure(
                "feature-" + feature.label(),
                "Distribution of " + feature.label(),
                feature.name(),
                "share of the process")
            .yRange(0, Double.NaN)
            .caption("Lines are the reweighted reference, and points the simulated events.");
    for (int s = 0; s < feature.shares().size(); s++) {
      Shares shares = feature.shares().get(s);
      figure
          .steps(shares.process(), feature.edges(), shares.model(), Ink.number(s))
          .points(
              "",
              Figure.middles(feature.edges()),
              shares.simulated(),
              shares.errors(),
              Ink.number(s));
    }
    return figure;
  }

  private Figure reweighting(Feature feature) {
    Figure figure =
        ratios(
            "feature-" + feature.label() + "-ratio",
            "Reweighting in " + feature.label(),
            feature.name());
    for (int s = 0; s < feature.reweightings().size(); s++) {
      Reweighting one = feature.reweightings().get(s);
      figure.points(one.process(), one.centres(), one.ratios(), one.errors(), Ink.number(s));
    }
    return figure;
  }

  private static Figure toys(ToyCounts toys) {
    return new Figure(
            "toys-" + toys.statistic(), "Toys: " + toys.statistic(), toys.statistic(), "toys")
        .yRange(0, Double.NaN)
        .steps("model", toys.edges(), toys.model(), Ink.BLUE)
        .points(
            "simulator",
            Figure.middles(toys.edges()),
            toys.simulator(),
            Arrays.stream(toys.simulator()).map(Math::sqrt).toArray(),
            Ink.BLACK)
        .caption(
            "The error bars leave out the noise of the samples, which shifts all toys together.");
  }

  private Figure ratios(String name, String title, String quantity) {
    double tolerance = options.tolerance();
    return new Figure(name, title, quantity, "simulated / predicted")
        .horizontal("", 1)
        .horizontal("", 1 - tolerance)
        .horizontal("", 1 + tolerance)
        .yCovering(1 - 1.5 * tolerance, 1 + 1.5 * tolerance)
        .caption(
            "Each bin has equally many simulated events. The outer lines are the tolerance on the root mean square.");
  }

  private Figure shifts(String name, String title, Shifts shifts) {
    double maxBias = options.maxBias();
    return new Figure(name, title, "shift of " + parameter + " / σ", "")
        .rows(shifts.labels())
        .rowPoints("", shifts.values(), shifts.errors(), Ink.BLUE)
        .vertical("", 0)
        .vertical("", -maxBias)
        .vertical("", maxBias)
        .xCovering(-1.2 * maxBias, 1.2 * maxBias);
  }
}
