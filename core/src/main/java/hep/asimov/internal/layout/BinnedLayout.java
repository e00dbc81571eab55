package hep.asimov.internal.layout;

import hep.asimov.model.Channel;
import java.util.Arrays;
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

  BinnedLayout(Channel channel, List<String> names) {
    templates = channel.processes().stream().map(process -> new Template(process, names)).toList();
    bins = templates.get(0).nominal.length;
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

  /** By process and bin. */
  public double[][] expectedByProcess(double[] point) {
    return templates.stream()
        .map(template -> template.expected(point, template.shifted(point)))
        .toArray(double[][]::new);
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

  /** The parameters of varied counts whose up and down changes have a cosine above the bound. */
  public IntStream alignedAbove(double cosine) {
    return templates.stream()
        .flatMap(
            template ->
                template.variations().filter(one -> one.alignment(template.nominal) > cosine))
        .mapToInt(one -> one.parameter);
  }

  IntStream parameters() {
    return IntStream.concat(Arrays.stream(common), Arrays.stream(own).flatMapToInt(Arrays::stream));
  }

  IntStream kinked() {
    return templates.stream()
        .flatMap(Template::variations)
        .filter(one -> one.kinked)
        .mapToInt(one -> one.parameter);
  }

  IntStream curved() {
    return templates.stream()
        .flatMapToInt(
            template ->
                IntStream.concat(template.yieldFunction.curved(), Arrays.stream(template.turning)));
  }

  long work() {
    return templates.stream()
        .mapToLong(template -> 2 + 4L * (template.shifts.size() + template.scalings.size()))
        .sum();
  }
}
