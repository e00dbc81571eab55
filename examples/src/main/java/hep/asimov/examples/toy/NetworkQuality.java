package hep.asimov.examples.toy;

import static hep.asimov.examples.toy.ToySimulator.BACKGROUND_YIELD;
import static hep.asimov.examples.toy.ToySimulator.FEATURES;
import static hep.asimov.examples.toy.ToySimulator.SIGNAL_YIELD;

import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The trained ensembles beside the exact ratios, on the same fresh reference events.
 *
 * @param bestMu where the networks' likelihood peaks for the simulator's events at μ = 1. Those are
 *     the reference events weighted with the exact ratios, so that their noise all but cancels.
 */
public record NetworkQuality(double exactQ0, double learnedQ0, double bestMu) {
  private static final int MEMBERS = 4;
  private static final int EVENTS = 2_000_000;

  /** Not the seed of the training samples or of reference.aida. */
  private static final long SEED = 2;

  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("Usage: NetworkQuality FOLDER");
      System.exit(2);
    }
    NetworkQuality quality = measure(Path.of(args[0]), ToySimulator.reference(EVENTS, SEED));
    System.out.printf(
        Locale.ROOT,
        "q0 exact %.3f, learned %.3f; best mu %.3f%n",
        quality.exactQ0,
        quality.learnedQ0,
        quality.bestMu);
  }

  static NetworkQuality measure(Path networks, Ntuple reference) {
    Columns events = reference.read(reference.columnNames());
    double[] trueS = shares(events.column("r_sig"), SIGNAL_YIELD);
    double[] trueB = shares(events.column("r_bkg"), BACKGROUND_YIELD);
    double[] s = shares(learned(networks, "sig", events), SIGNAL_YIELD);
    double[] b = shares(learned(networks, "bkg", events), BACKGROUND_YIELD);
    double bestMu =
        new BrentSolver(1e-9, 1e-9, 1e-9)
            .findRoot(
                mu -> sum(s, i -> s[i] * (trueS[i] + trueB[i]) / (mu * s[i] + b[i]) - s[i]), 0, 10);
    return new NetworkQuality(q0(trueS, trueB), q0(s, b), bestMu);
  }

  private static double[] learned(Path folder, String process, Columns events) {
    List<Path> members =
        IntStream.range(0, MEMBERS).mapToObj(i -> folder.resolve(process + i + ".onnx")).toList();
    try (OnnxRatio ratio = OnnxRatio.builder(members, FEATURES, Ratio.Form.LOGIT).build()) {
      return ratio.evaluate(events);
    }
  }

  /** The expected events that each point stands for. */
  private static double[] shares(double[] ratios, double events) {
    double total = Arrays.stream(ratios).sum();
    return Arrays.stream(ratios).map(ratio -> events * ratio / total).toArray();
  }

  private static double q0(double[] s, double[] b) {
    return 2 * sum(s, i -> (s[i] + b[i]) * Math.log1p(s[i] / b[i]) - s[i]);
  }

  private static double sum(double[] points, IntToDoubleFunction term) {
    return IntStream.range(0, points.length).mapToDouble(term).sum();
  }
}
