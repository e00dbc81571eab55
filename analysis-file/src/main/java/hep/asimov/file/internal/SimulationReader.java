package hep.asimov.file.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisSpec.ProcessKeys;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.AnalysisSpec.SystematicKeys;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.internal.formula.Formula;
import hep.asimov.internal.train.SimulatedProcess;
import hep.asimov.internal.train.SimulatedSample;
import hep.asimov.model.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the events of a process that is to be trained, and those of its variations. */
record SimulationReader(
    List<String> inputs,
    Optional<String> eventColumn,
    List<Parameter> parameters,
    Sources sources) {
  private static final int YIELD_DIGITS = 10;

  SimulatedProcess process(String name, ProcessKeys process) {
    Map<String, SystematicKeys> systematics = process.systematics.orElse(Map.of());
    boolean varied = systematics.values().stream().anyMatch(SystematicKeys::hasVariedEvents);
    // Without a column of event numbers, an event is a row of a file.
    Map<Object, Integer> numbers = new HashMap<>();
    ToIntBiFunction<Columns, Integer> numbering =
        (rows, row) ->
            varied
                ? numbers.computeIfAbsent(
                    eventColumn.isPresent() ? rows.column(eventColumn.get())[row] : rows.place(row),
                    unused -> numbers.size())
                : row;
    SampleKeys given = process.sample.get();
    SimulatedSample nominal = read(given, varied, numbering);
    List<SimulatedProcess.Variation> variations = new ArrayList<>();
    Map<String, Double> slopes = new LinkedHashMap<>();
    systematics.forEach(
        (parameter, systematic) -> {
          systematic
              .yield
              .find()
              .ifPresent(
                  factors -> slopes.put(parameter, (factors.up.get() - factors.down.get()) / 2));
          if (systematic.hasVariedEvents()) {
            requireAtZero(parameter, systematic);
            List<Optional<SimulatedSample>> sides =
                variedSamples(systematic)
                    .map(
                        side ->
                            side.map(
                                own ->
                                    paired(read(own.inheriting(given), true, numbering), nominal)))
                    .toList();
            if (sides.stream().allMatch(Optional::isEmpty)) {
              throw systematic.error("a variation needs 'up', 'down' or both");
            }
            variations.add(new SimulatedProcess.Variation(parameter, sides.get(0), sides.get(1)));
          }
        });
    return new SimulatedProcess(
        name, Formula.parse(yieldOf(process, nominal)), nominal, variations, slopes);
  }

  /** Data that lack an input should be known before the training, not after it. */
  void checkData(SampleKeys observed) {
    SampleSpec data = SampleSpec.read(observed, sources);
    observed.located(() -> data.ntuple().read(inputs));
  }

  private static String yieldOf(ProcessKeys process, SimulatedSample nominal) {
    String sum = Numbers.show(nominal.sumOfWeights(), YIELD_DIGITS);
    return process
        .yield
        .find()
        .or(
            () ->
                process
                    .factor
                    .find()
                    .map(text -> sum + " * " + (text.matches("\\w+") ? text : "(" + text + ")")))
        .orElse(sum);
  }

  private void requireAtZero(String name, SystematicKeys systematic) {
    if (parameters.stream().anyMatch(one -> one.name().equals(name) && one.value() != 0)) {
      throw systematic.error(
          "the nominal sample stands for "
              + name
              + " = 0, so that must be its value while training");
    }
  }

  /** Up and down, each with only the keys that the variation gives. */
  private static Stream<Optional<SampleKeys>> variedSamples(SystematicKeys systematic) {
    if (systematic.sample.isGiven()) {
      return Stream.of(systematic.sample.get().up.find(), systematic.sample.get().down.find());
    }
    return Stream.of(systematic.weight.get().up, systematic.weight.get().down)
        .map(
            side ->
                side.find()
                    .map(
                        weight ->
                            new SampleKeys(side.entry().holding(Map.of())).weight.copying(side)));
  }

  private SimulatedSample paired(SimulatedSample varied, SimulatedSample nominal) {
    return eventColumn.isPresent() ? varied : varied.pairedByOrderWith(nominal);
  }

  private SimulatedSample read(
      SampleKeys keys, boolean numbered, ToIntBiFunction<Columns, Integer> numbering) {
    SampleSpec spec = SampleSpec.read(keys, sources);
    for (String input : inputs) {
      if (parameters.stream().anyMatch(parameter -> parameter.name().equals(input))) {
        throw keys.error("the input '" + input + "' is a parameter; inputs are columns of events");
      }
    }
    List<String> checked =
        Stream.of(
                inputs.stream(),
                spec.weight().stream(),
                eventColumn.filter(any -> numbered).stream())
            .flatMap(names -> names)
            .distinct()
            .toList();
    return keys.located(
        () -> {
          Columns all = DerivedNtuple.of(spec.ntuple()).read(checked);
          Cancellation.check();
          Optional<double[]> weights = spec.weight().map(all::column);
          int[] rows =
              IntStream.range(0, all.rows())
                  .filter(row -> weights.isEmpty() || weights.get()[row] != 0)
                  .toArray();
          checked.forEach(column -> requireFinite(all, column, rows));
          return new SimulatedSample(
              spec.ntuple().name(),
              inputs.stream().map(input -> floats(all.column(input), rows)).toArray(float[][]::new),
              IntStream.of(rows)
                  .mapToDouble(row -> weights.isEmpty() ? 1 : weights.get()[row])
                  .toArray(),
              IntStream.of(rows).map(row -> numbering.applyAsInt(all, row)).toArray());
        });
  }

  private void requireFinite(Columns all, String column, int[] rows) {
    double[] values = all.column(column);
    int[] bad = IntStream.of(rows).filter(row -> !Float.isFinite((float) values[row])).toArray();
    if (bad.length > 0) {
      throw new InputException(
          "%s: %s'%s' is %s%s. Leave such events out with 'select', or give them a number with 'define'"
              .formatted(
                  all.place(bad[0]),
                  inputs.contains(column) ? "the input " : "",
                  column,
                  Numbers.show(values[bad[0]]),
                  bad.length > 1 ? ", and " + (bad.length - 1) + " more rows are as bad" : ""));
    }
  }

  private static float[] floats(double[] values, int[] rows) {
    float[] floats = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      floats[i] = (float) values[rows[i]];
    }
    return floats;
  }
}
