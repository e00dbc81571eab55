package hep.asimov;

import hep.asimov.data.Columns;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Short ways to write small models. */
public final class Models {
  private Models() {}

  public static Parameter mu(double value, double lower, double upper) {
    return Parameter.of("mu", value).withRange(lower, upper).asPoi();
  }

  public static Parameter nuisance(String name) {
    return Parameter.of(name, 0).withRange(-5, 5).withConstraint(Constraint.gaussian(1));
  }

  /** A process in bins, with the given relative contents. */
  public static PhysicsProcess process(String name, String formula, double... contents) {
    return PhysicsProcess.of(name, formula, perBin(contents));
  }

  public static Ratio perBin(double... values) {
    return Ratio.of(List.of("bin"), x -> values[(int) x[0]]);
  }

  public static Channel bins(String name, int bins, PhysicsProcess... processes) {
    return Channel.of(name, Columns.of(name, Map.of("bin", indices(bins))), List.of(processes))
        .asBinned();
  }

  /** Bins with observed counts. */
  public static Channel bins(double[] counts, PhysicsProcess... processes) {
    return bins("main", counts.length, processes)
        .withObserved(Columns.of("data", Map.of("bin", indices(counts.length), "n", counts)), "n");
  }

  public static Model model(Channel channel, Parameter... parameters) {
    return Model.of(List.of(parameters), List.of(channel));
  }

  /** −2 log of a Poisson likelihood over its maximum. */
  public static double deviance(double observed, double expected) {
    return 2
        * (expected - observed + (observed == 0 ? 0 : observed * Math.log(observed / expected)));
  }

  private static double[] indices(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }
}
