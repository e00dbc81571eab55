package hep.asimov.analysis.internal.compress;

import hep.asimov.internal.Numbers;
import hep.asimov.internal.compress.ChosenEvents;
import hep.asimov.internal.compress.CompressionAccuracy;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.compress.ProbeCheck;
import hep.asimov.internal.compress.ProfileRegion;
import hep.asimov.internal.layout.Events;
import hep.asimov.report.Cell;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How near the chosen events come to the whole sample, where, and with which weights. */
final class CompressionReport {
  /** Of the largest difference: smaller ones would only stretch a logarithmic axis. */
  private static final double LEAST_SHOWN = 1e-4;

  private final ChosenEvents chosen;
  private final Certificate certificate;
  private final CompressionGoal goal;

  CompressionReport(ChosenEvents chosen, Certificate certificate, CompressionGoal goal) {
    this.chosen = chosen;
    this.certificate = certificate;
    this.goal = goal;
  }

  /** {@code channels} are those that were compressed, by name. */
  Report page(String analysis, Map<String, Events> channels, List<String> warnings) {
    CompressionAccuracy accuracy = chosen.accuracy();
    long points = channels.values().stream().mapToLong(Events::rows).sum();
    Table regions = new Table("Made for");
    chosen.regions().forEach(region -> regions.row(CompressedUse.describe(region)));
    Report report =
        new Report("Compression: " + analysis)
            .answers(
                new Table()
                    .row(
                        "Events kept",
                        Cell.count(points),
                        Cell.text("of " + Cell.count(chosen.parentEvents()).shown()))
                    .row(
                        "Largest error on t",
                        Cell.number(accuracy.profile(), 2),
                        Cell.text("at points not used to choose them"))
                    .row(
                        "On the parameters' errors",
                        Cell.number(accuracy.errors(), 2)
                            .shownAs(Numbers.show(100 * accuracy.errors(), 2) + "%"),
                        Cell.text(
                            Numbers.show(accuracy.correlations(), 2) + " on their correlations")))
            .table(
                new Table()
                    .row(
                        "Goal",
                        Cell.verdict(goal.isMetBy(accuracy) ? "pass" : "FAIL"),
                        Cell.text(
                            goal.points() > 0
                                ? "at most " + goal.points() + " events in each channel"
                                : "t within " + Numbers.show(goal.tolerance()))))
            .warnings(warnings)
            .heading("Accuracy")
            .table(regions);
    chosen.checks().stream()
        .map(check -> check.region().parameter())
        .distinct()
        .forEach(parameter -> addAccuracy(report, parameter));
    report.heading("The chosen events");
    channels.forEach((name, events) -> report.figure(weights(name, events)));
    return report;
  }

  private void addAccuracy(Report report, String parameter) {
    double least = LEAST_SHOWN * Math.max(1e-12, chosen.accuracy().profile());
    Figure profiles =
        new Figure("profiles-" + parameter, "Profiles on the chosen events", parameter, "t")
            .yRange(0, Double.NaN)
            .caption("At the points of the comparison with the whole sample.");
    Figure errors =
        new Figure("errors-" + parameter, "Difference from the whole sample", parameter, "|Δt|")
            .logY()
            .caption("The whole sample's own integration error remains in any case.");
    int drawn = 0;
    for (ProfileRegion.Kind kind : ProfileRegion.Kind.values()) {
      List<ProbeCheck> checks =
          chosen.checks().stream()
              .filter(check -> check.region().parameter().equals(parameter))
              .filter(check -> check.region().kind() == kind)
              .sorted(Comparator.comparingDouble(ProbeCheck::value))
              .toList();
      if (checks.isEmpty()) {
        continue;
      }
      double[] values = each(checks, ProbeCheck::value);
      double[] none = new double[values.length];
      double[] t = each(checks, ProbeCheck::t);
      String label = CompressedUse.describe(kind).replaceFirst("^the ", "");
      Ink ink = Ink.number(drawn++);
      profiles.points(label, values, t, none, ink);
      errors.points(
          label, values, each(checks, one -> Math.max(least, one.difference())), none, ink);
      if (kind != ProfileRegion.Kind.SCAN2D) {
        profiles.line("", values, t, ink);
      }
      if (kind == ProfileRegion.Kind.SCAN) {
        errors.dashed(
            "integration error",
            values,
            each(checks, one -> certificate.integrationError(parameter, one.value())),
            Ink.GREY);
      }
    }
    if (goal.points() == 0) {
      errors.horizontal("tolerance", goal.tolerance()).yCovering(3 * goal.tolerance());
    }
    report.figure(profiles).figure(errors);
  }

  private static Figure weights(String channel, Events events) {
    double total = Arrays.stream(events.weights).sum();
    double[] shares =
        Arrays.stream(events.weights).map(weight -> -weight / total).sorted().toArray();
    Arrays.setAll(shares, i -> -shares[i]);
    return new Figure(
            "weights-" + channel, "Weights in " + channel, "event, by weight", "part of the total")
        .logY()
        .wholeX()
        .points(
            "",
            IntStream.rangeClosed(1, shares.length).asDoubleStream().toArray(),
            shares,
            new double[shares.length],
            Ink.BLUE)
        .caption(
            "They keep the likelihood, not the distributions: do not plot features with them.");
  }

  private static double[] each(List<ProbeCheck> checks, ToDoubleFunction<ProbeCheck> value) {
    return checks.stream().mapToDouble(value).toArray();
  }
}
