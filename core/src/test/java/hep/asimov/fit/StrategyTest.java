package hep.asimov.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.MultimodalModels;
import hep.asimov.data.Progress;
import hep.asimov.internal.Shortcut;
import hep.asimov.internal.Shortcuts;
import hep.asimov.internal.inference.Plan;
import hep.asimov.internal.inference.Study;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Model;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The strategy and the model's size decide the time, and never the answer. */
class StrategyTest {
  /** Set it to hold more models to the exact strategy. */
  private static final int SEEDS = Integer.getInteger("asimov.seeds", 12);

  private static final Plan PLAN = Plan.DEFAULT.withScan(new Grid("mu", 0, 4, 33));

  /** These small models lie below every threshold, and above all when those are set to 0. */
  private static final Map<String, Shortcuts> FAST =
      new TreeMap<>(
          Map.of("small", Shortcuts.of(Strategy.FAST), "large", Shortcuts.from(shortcut -> 0)));

  enum Form {
    BINNED,
    UNBINNED,
    PEAK;

    Model model(long seed, String prefix) {
      MultimodalModels models = new MultimodalModels(seed, prefix);
      return this == BINNED
          ? models.binned()
          : this == UNBINNED ? models.unbinned() : models.peak();
    }
  }

  static Stream<Object[]> models() {
    return Arrays.stream(Form.values())
        .flatMap(
            form ->
                IntStream.range(0, form == Form.BINNED ? 2 * SEEDS : SEEDS / 3)
                    .mapToObj(seed -> new Object[] {form, seed}));
  }

  @ParameterizedTest
  @MethodSource("models")
  void fastGivesTheExactAnswerOnBothSidesOfEveryThreshold(Form form, int seed) {
    Model model = form.model(seed, "");
    List<Findings> exact = study(model, Shortcuts.of(Strategy.EXACT));

    FAST.forEach(
        (size, shortcuts) ->
            assertSame(form + " " + seed + " " + size, study(model, shortcuts), exact));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void anUnrelatedChannelChangesNothing(Form form, Form unrelated, int seed) {
    Model model = form.model(seed, "");
    Model other = unrelated.model(seed + 1000, "other_");
    Model joined =
        Model.of(
            Stream.concat(model.parameters().stream(), other.parameters().stream()).toList(),
            Stream.concat(other.channels().stream(), model.channels().stream()).toList());

    FAST.forEach(
        (size, shortcuts) ->
            assertSame(
                form + " beside " + unrelated + " " + seed + " " + size,
                study(joined, shortcuts),
                study(model, shortcuts)));
  }

  static Stream<Object[]> pairs() {
    return IntStream.range(0, 3 * SEEDS / 4)
        .mapToObj(
            seed -> new Object[] {Form.values()[seed % 3], Form.values()[seed / 3 % 3], seed});
  }

  @Test
  void theExactStrategyTakesNoShortCutAtAnySize() {
    assertThat(Shortcut.values())
        .noneMatch(shortcut -> Shortcuts.of(Strategy.EXACT).take(shortcut, Double.MAX_VALUE))
        .allMatch(shortcut -> Shortcuts.of(Strategy.FAST).take(shortcut, Double.MAX_VALUE));
  }

  /** On the Asimov sample, and on the data. */
  private static List<Findings> study(Model model, Shortcuts shortcuts) {
    LoadedModel loaded = LoadedModel.read(new ModelLayout(model, shortcuts));
    return List.of(
        Study.of(loaded.asimov(), PLAN),
        Study.of(loaded.observed(Progress.NONE).orElseThrow(), PLAN));
  }

  private static void assertSame(String name, List<Findings> found, List<Findings> known) {
    SoftAssertions softly = new SoftAssertions();
    for (int i = 0; i < known.size(); i++) {
      Map<String, Double> numbers = numbers(found.get(i));
      String set = name + (i == 0 ? " expected " : " observed ");
      numbers(known.get(i))
          .forEach(
              (what, value) ->
                  softly
                      .assertThat(numbers.get(what))
                      .as(set + what)
                      .isCloseTo(value, within(what.startsWith("t ") ? 2e-4 : 1e-3)));
    }
    softly.assertAll();
  }

  private static Map<String, Double> numbers(Findings findings) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    ParameterFindings mu = findings.profiles().get(0);
    double[] t = mu.scan().t();
    IntStream.range(0, t.length).forEach(i -> numbers.put("t " + i, t[i]));
    numbers.put("best", findings.best("mu"));
    numbers.put("low", mu.interval().low());
    numbers.put("high", mu.interval().high());
    numbers.put("limit", findings.observedLimit());
    numbers.put("median limit", findings.limitBands()[2]);
    for (Impact impact : mu.impacts()) {
      numbers.put("up " + impact.parameter(), impact.up());
      numbers.put("down " + impact.parameter(), impact.down());
    }
    return numbers;
  }
}
