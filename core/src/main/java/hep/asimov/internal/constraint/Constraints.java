package hep.asimov.internal.constraint;

import hep.asimov.model.Correlation;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The constraint terms of a model. A fixed parameter has none, and leaves a correlated group. */
public final class Constraints {
  /** In the order of their first parameters. */
  public final List<ConstraintTerm> terms;

  private final @Nullable ConstraintTerm[] byParameter;

  public Constraints(List<Parameter> parameters, List<Correlation> correlations) {
    byParameter = new ConstraintTerm[parameters.size()];
    for (int i = 0; i < byParameter.length; i++) {
      Parameter parameter = parameters.get(i);
      if (!parameter.isFixed() && parameter.constraint().isPresent()) {
        byParameter[i] = new SingleConstraint(i, parameter.constraint().get());
      }
    }
    for (Correlation group : correlations) {
      int[] members =
          IntStream.range(0, byParameter.length)
              .filter(i -> has(i) && group.parameters().contains(parameters.get(i).name()))
              .toArray();
      if (members.length > 1) {
        ConstraintTerm joint = joint(members, parameters, group);
        Arrays.stream(members).forEach(i -> byParameter[i] = joint);
      }
    }
    terms = Arrays.stream(byParameter).filter(Objects::nonNull).distinct().toList();
  }

  public boolean has(int parameter) {
    return byParameter[parameter] != null;
  }

  /** The term of a parameter that has one. */
  public ConstraintTerm of(int parameter) {
    return Objects.requireNonNull(byParameter[parameter]);
  }

  /** The parameters that have one, ascending. */
  public IntStream parameters() {
    return IntStream.range(0, byParameter.length).filter(this::has);
  }

  /** Draws the auxiliary observations of toys that are generated at a point. */
  public Supplier<double[]> sampler(double[] point, RandomGenerator random) {
    List<Consumer<double[]>> samplers =
        terms.stream().map(term -> term.sampler(point, random)).toList();
    return () -> {
      double[] observations = point.clone();
      samplers.forEach(sampler -> sampler.accept(observations));
      return observations;
    };
  }

  private ConstraintTerm joint(int[] members, List<Parameter> parameters, Correlation group) {
    int[] rows =
        Arrays.stream(members)
            .map(i -> group.parameters().indexOf(parameters.get(i).name()))
            .toArray();
    double[][] matrix = group.matrix();
    return new CorrelatedGaussians(
        members,
        Arrays.stream(members)
            .mapToDouble(i -> of(i).width(i, parameters.get(i).value()))
            .toArray(),
        Arrays.stream(rows)
            .mapToObj(k -> Arrays.stream(rows).mapToDouble(l -> matrix[k][l]).toArray())
            .toArray(double[][]::new));
  }
}
