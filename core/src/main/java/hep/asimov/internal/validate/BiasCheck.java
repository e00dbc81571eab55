package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.Verdict;
import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.inference.NoticeLog;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.model.Parameter;
import hep.asimov.toys.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The shift of the best value when simulated events take the place of the model's own. */
final class BiasCheck {
  /** From the size of the samples and of the reference, in standard deviations. */
  final double error;

  private final ToyModel model;
  private final BestValueResponse response;
  private final List<String> labels = new ArrayList<>();
  private final double[] shifts;
  private final double[] errors;

  /** For the processes that have samples. */
  BiasCheck(ToyModel model, BestValueResponse response, List<ProcessEvents> processes) {
    this.model = model;
    this.response = response;
    shifts = new double[processes.size() + 1];
    errors = new double[shifts.length];
    double variance = 0;
    // A channel's processes share its reference, so their noise from it is added row by row.
    Map<Integer, double[]> influences = new TreeMap<>();
    for (int s = 0; s < processes.size(); s++) {
      ProcessEvents process = processes.get(s);
      Shift simulated = shift(process, process.simulated.orElseThrow());
      Shift own = shift(process, process.model);
      labels.add(process.label);
      shifts[s] = simulated.value() - own.value();
      double sampleVariance = Math.max(squares(simulated.influences()), foreseenVariance(process));
      errors[s] = Math.sqrt(sampleVariance + squares(own.influences()));
      shifts[processes.size()] += shifts[s];
      variance += sampleVariance;
      influences.merge(process.channel, own.influences(), Parallel::add);
    }
    error =
        Math.sqrt(variance + influences.values().stream().mapToDouble(BiasCheck::squares).sum());
    labels.add("sum");
    errors[processes.size()] = error;
  }

  /** What a process's events do to the best value, and each row's share in the noise of that. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
  record Shift(double value, double[] influences) {
    static Shift of(double yield, double[] shares, double[] responses) {
      double mean =
          IntStream.range(0, shares.length).mapToDouble(row -> shares[row] * responses[row]).sum();
      return new Shift(
          yield * mean,
          IntStream.range(0, shares.length)
              .mapToDouble(row -> yield * shares[row] * (responses[row] - mean))
              .toArray());
    }
  }

  static double squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }

  void run(EventSets sets, double maxBias, ValidationEvidence evidence) {
    if (!sets.hasSamples()) {
      evidence.add(
          Checks.unmeasured(Check.Kind.BIAS, "", Verdict.UNDECIDED, "no process has a 'sample'"));
      return;
    }
    evidence.biases.add(new ValidationEvidence.Shifts("", labels, shifts, errors));
    try {
      evidence.add(check(sets, maxBias));
    } catch (InputException e) {
      evidence.add(
          Checks.unmeasured(Check.Kind.BIAS, "", Verdict.FAIL, String.valueOf(e.getMessage())));
    }
  }

  private Check check(EventSets sets, double maxBias) {
    Parameter parameter = model.parameter();
    double best =
        sets.isSimulated()
            ? model
                .observed(sets.weightedSimulation(model.whole), List.of(), new NoticeLog())
                .get(Statistic.BEST, 0)
            : Double.NaN;
    // A limit of the range would hide a bias.
    boolean fitted =
        Math.min(best - parameter.lower(), parameter.upper() - best) > 1e-3 * response.sigma;
    double bias = fitted ? (best - parameter.value()) / response.sigma : shifts[shifts.length - 1];
    if (Double.isNaN(bias + error)) {
      return Checks.unmeasured(
          Check.Kind.BIAS,
          "",
          Verdict.UNDECIDED,
          "the model has no sensitivity to "
              + parameter.name()
              + ", or no intensity at a simulated event");
    }
    Check check =
        Checks.of(
            Check.Kind.BIAS,
            "",
            bias,
            error,
            maxBias,
            Rounding.withError(bias, error)
                + " sigma"
                + (fitted
                    ? "; best "
                        + parameter.name()
                        + " = "
                        + Rounding.toError(best, error * response.sigma)
                    : ", to first order")
                + " (generated at "
                + Numbers.show(parameter.value())
                + ", sigma = "
                + Numbers.show(response.sigma, 3)
                + ")");
    if (!sets.unsimulated().isEmpty()) {
      return Checks.incomplete(
          check, "without a 'sample', " + Names.list(sets.unsimulated()) + " is taken to be right");
    }
    return check.verdict() == Verdict.UNDECIDED && 4 * error > maxBias
        ? Checks.incomplete(
            check,
            "to tell, the samples and the reference need about "
                + Numbers.show(Math.pow(4 * error / maxBias, 2), 2)
                + " times the events")
        : check;
  }

  /** What the model expects of the sample's noise, which a few events cannot show themselves. */
  private double foreseenVariance(ProcessEvents process) {
    ProcessEvents.Side own = process.model;
    double[] responses = response.of(process.channel, own.events());
    double mean = own.mean(responses);
    return process.yield
        * process.yield
        * own.sum(row -> own.shares()[row] * Math.pow(responses[row] - mean, 2))
        / process.simulated.orElseThrow().effectiveSize();
  }

  private Shift shift(ProcessEvents process, ProcessEvents.Side side) {
    return Shift.of(process.yield, side.shares(), response.of(process.channel, side.events()));
  }
}
