package hep.asimov.analysis.internal.train;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.internal.train.CalibrationCurve;
import hep.asimov.internal.train.NetworkGain;
import hep.asimov.internal.train.Sensitivity;
import hep.asimov.internal.train.TrainedChannel.TrainedProcess;
import hep.asimov.internal.train.network.LossCurve;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The plots of a training, and their numbers as AIDA objects. */
record TrainingFigures(TrainingFindings findings) {
  /** One way of looking at the events, as tables and plots name it. */
  record Way(String name, Sensitivity sensitivity) {}

  List<Way> ways(NetworkGain gain) {
    return List.of(
        new Way("networks", gain.networks()),
        new Way("histogram of their held-out score", gain.heldOut()),
        new Way(
            "histogram of the best input, " + findings.settings().inputs().get(gain.bestInput()),
            gain.inputs().get(gain.bestInput())),
        new Way("counting", gain.counting()));
  }

  Figure gain(String channel, NetworkGain gain) {
    List<String> names = new ArrayList<>(List.of("networks", "held-out score"));
    names.addAll(findings.settings().inputs());
    double[] shares =
        Stream.concat(Stream.of(gain.networks(), gain.heldOut()), gain.inputs().stream())
            .mapToDouble(one -> Math.pow(gain.networks().error() / one.error(), 2))
            .toArray();
    return new Figure(
            findings.label(channel, "gain"),
            findings.label(channel, "What the networks gain"),
            "information on " + findings.parameter() + ", relative to the networks'",
            "")
        .rows(names)
        .rowBars("", new double[shares.length], shares, -0.3, 0.3, Ink.BLUE)
        .xRange(0, Double.NaN)
        .caption(
            "Below the networks, histograms of the simulated events. Half the information takes twice the data.");
  }

  Figure losses(String channel, String subject, List<LossCurve> curves) {
    String label = findings.label(channel, subject);
    Figure figure =
        new Figure("loss-" + label, "Loss for " + label, "epoch", "cross-entropy less its start")
            .caption(
                "One pair of lines for each network; the points mark those that were kept. The two sets of events differ by their noise as well.");
    // The first step, from a network that knows nothing, would dwarf the rest.
    for (int i = 0; i < curves.size(); i++) {
      LossCurve curve = curves.get(i);
      double[] epochs = rest(curve.epochs());
      figure
          .dashed(i == 0 ? "training events" : "", epochs, rest(curve.training()), Ink.number(1))
          .line(i == 0 ? "events set aside" : "", epochs, rest(curve.stopping()), Ink.BLUE);
    }
    return figure.points(
        "",
        curves.stream().mapToDouble(curve -> curve.epochs()[curve.kept()]).toArray(),
        curves.stream().mapToDouble(curve -> curve.stopping()[curve.kept()]).toArray(),
        new double[curves.size()],
        Ink.BLACK);
  }

  Figure calibration(String channel, TrainedProcess process) {
    String label = findings.label(channel, process.simulated().name());
    CalibrationCurve curve = process.calibration();
    double[] ratios = values(curve, CalibrationCurve.Bin::ratio);
    Figure figure =
        new Figure(
                "refit-" + label,
                "What calibration did for " + label,
                "ratio",
                "simulated / predicted")
            .horizontal("", 1)
            .dashed("before", ratios, values(curve, CalibrationCurve.Bin::before), Ink.number(1))
            .points(
                "after",
                ratios,
                values(curve, CalibrationCurve.Bin::after),
                values(curve, CalibrationCurve.Bin::error),
                Ink.BLUE)
            .caption(
                "Held-out events in equally filled bins. They are part of the reference too, so the points scatter less than their errors.");
    return ratios[ratios.length - 1] > 30 * ratios[0] ? figure.logX() : figure;
  }

  List<AidaObject> objects() {
    List<AidaObject> objects = new ArrayList<>();
    findings
        .channels()
        .forEach(
            (name, channel) -> {
              for (int i = 0; i < channel.curves().size(); i++) {
                LossCurve curve = channel.curves().get(i);
                objects.add(
                    new AidaObject.Points(
                        AidaNames.path("training", name, "loss", "network_" + (i + 1)),
                        "Loss on the events set aside, by epoch",
                        Map.of(),
                        List.of(curve.epochs(), curve.stopping()),
                        List.of()));
              }
              for (TrainedProcess process : channel.processes()) {
                CalibrationCurve curve = process.calibration();
                objects.add(
                    new AidaObject.Points(
                        AidaNames.path("training", name, "calibration", process.simulated().name()),
                        "Calibration of " + process.simulated().name() + ": simulated / predicted",
                        Map.of(),
                        List.of(
                            values(curve, CalibrationCurve.Bin::ratio),
                            values(curve, CalibrationCurve.Bin::after)),
                        List.of(
                            new double[curve.bins().size()],
                            values(curve, CalibrationCurve.Bin::error))));
              }
            });
    return objects;
  }

  private static double[] values(
      CalibrationCurve curve, ToDoubleFunction<CalibrationCurve.Bin> field) {
    return curve.bins().stream().mapToDouble(field).toArray();
  }

  private static double[] rest(double[] values) {
    return Arrays.copyOfRange(values, 1, values.length);
  }
}
