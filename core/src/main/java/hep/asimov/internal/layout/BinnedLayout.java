package hep.asimov.internal.layout;

import hep.asimov.model.Channel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A channel of counts with its names resolved: what each bin expects at a point. */
public final class BinnedLayout {
  public final int bins;
  final List<Template> templates;

  /** The parameters that may move every bin, ascending. */
  final int[] common;

  /** By bin: the parameters that are its own factors, ascending. */
  final int[][] own;

  /** By parameter: its place in {@link #common}. */
  final int[] places;

  /** By template: the parameters that it depends on. */
  private final BitSet[] felt;

  BinnedLayout(Channel channel, List<String> names) {
    templates = channel.processes().stream().map(process -> new Template(process, names)).toList();
    bins = templates.get(0).nominal.length;
    felt = new BitSet[templates.size()];
    for (int s = 0; s < felt.length; s++) {
      felt[s] = new BitSet();
      templates.get(s).effects().mapToInt(Effect::parameter).forEach(felt[s]::set);
    }
    common =
        templates.stream().flatMapToInt(Template::commonParameters).distinct().sorted().toArray();
    places = new int[names.size()];
    IntStream.range(0, common.length).forEach(place -> places[common[place]] = place);
    own =
        IntStream.range(0, bins)
            .mapToObj(
                b ->
                    templates.stream()
                        .flatMap(template -> Arrays.stream(template.binParameters))
                        .mapToInt(parameters -> parameters[b])
                        .distinct()
                        .sorted()
                        .toArray())
            .toArray(int[][]::new);
  }

  /** The bins at a point. */
  public BinExpectation at(double[] point) {
    return new BinExpectation(templates, point);
  }

  /** ν_b, summed over the processes. */
  public double[] expected(double[] point) {
    return at(point).expected;
  }

  /** The change of Σ_b weights_b ν_b when one parameter moves to a value. */
  public double weightedChange(BinExpectation at, double[] weights, int parameter, double value) {
    double[] moved = at.point.clone();
    moved[parameter] = value;
    double change = 0;
    for (int s = 0; s < felt.length; s++) {
      if (felt[s].get(parameter)) {
        double[] there = templates.get(s).expected(at.point, at.shifted[s], moved, parameter);
        for (int b = 0; b < bins; b++) {
          change += weights[b] * (there[b] - at.byProcess[s][b]);
        }
      }
    }
    return change;
  }

  /** By process and bin. */
  public double[][] expectedByProcess(double[] point) {
    return at(point).byProcess;
  }

  /** A process's varied counts, without the factors on all of its bins. */
  public double[] shape(int process, double[] point) {
    return templates.get(process).shape(point, templates.get(process).shifted(point));
  }

  /** Whether no value of the parameters gives the bin any events. */
  public boolean isAlwaysEmpty(int bin) {
    return templates.stream()
        .allMatch(
            template ->
                template.nominal[bin] == 0
                    && template.shifts.stream()
                        .allMatch(shift -> shift.up[bin] == 0 && shift.down[bin] == 0));
  }

  long work() {
    return templates.stream()
        .mapToLong(template -> 2 + 4L * (template.shifts.size() + template.scalings.size()))
        .sum();
  }
}
