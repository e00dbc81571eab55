package hep.asimov.analysis.internal.converge;

import hep.asimov.internal.inference.Grid;
import hep.asimov.internal.inference.Notes;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Section;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.model.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The fit of one sample. A number that was not found is NaN. */
public record Trial(
    double q0, double q0Error, double best, double error, boolean atLimit, Section.Scan scan) {
  static final Trial FAILED =
      new Trial(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          false,
          new Section.Scan(new double[0], new double[0], new double[0]));

  /**
   * The error that simulated events inherit from the normalisers is not shown, and costs a pass.
   */
  private static final Plan.Parent NO_INTEGRATION_ERROR =
      new Plan.Parent() {
        @Override
        public long events() {
          return 0;
        }

        @Override
        public double integrationError(String parameter, double value) {
          return Double.NaN;
        }
      };

  /** The plan's main parameter alone, on the given grid; without one, on the default grid. */
  public static Trial of(Likelihood likelihood, Plan plan, Optional<Grid> grid, Notes notes) {
    ModelLayout layout = likelihood.model.layout;
    int poi = plan.profiled(layout)[0];
    String name = layout.names.get(poi);
    Plan light = new Plan();
    light.minimizer = plan.minimizer;
    light.levels = List.of();
    light.limits = false;
    light.impacts = false;
    light.parent = likelihood.isAsimov() ? null : NO_INTEGRATION_ERROR;
    grid.ifPresent(
        given -> {
          light.scans.put(name, given);
          Arrays.stream(layout.pois())
              .forEach(
                  i ->
                      light.scans.putIfAbsent(
                          layout.names.get(i), atValue(layout.parameters.get(i))));
        });
    Section section = Study.of(likelihood, light, "Whole reference", notes);
    return new Trial(
        section.q0(),
        section.q0Error(),
        section.best(name),
        section.error(name),
        section.fit().atLimits().contains(name),
        section.main().scan());
  }

  /** Stands for no scan. */
  static Grid atValue(Parameter parameter) {
    return new Grid(parameter.name(), parameter.value(), parameter.value(), 1);
  }
}
