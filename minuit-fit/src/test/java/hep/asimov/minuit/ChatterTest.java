package hep.asimov.minuit;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import hep.asimov.model.Parameter;
import hep.asimov.testing.NeedsFreeHep;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChatterTest {
  private static String printedBy(Runnable work) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    var bytes = new ByteArrayOutputStream();
    var terminal = new PrintStream(bytes, true, UTF_16BE);
    System.setOut(terminal);
    System.setErr(terminal);
    try {
      work.run();
      assertThat(System.out).isSameAs(terminal);
      assertThat(System.err).isSameAs(terminal);
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return bytes.toString(UTF_16BE);
  }

  @Test
  void onlyTheMutedThreadIsSilenced() {
    assumeFalse(Chatter.minuitLogs(), "this Minuit prints nothing");
    String printed =
        printedBy(
            () ->
                Chatter.muted(
                    () -> {
                      System.err.println("chatter");
                      System.out.println(1.5);
                      return CompletableFuture.runAsync(() -> System.err.print("μ")).join();
                    }));
    assertThat(printed).isEqualTo("μ");
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.MINUIT)
  void failingFitsInSeveralThreadsPrintOnlyWhatTheObjectivePrints() {
    AtomicInteger calls = new AtomicInteger();
    var objective =
        new FormulaObjective("(a + 3)^2 + 0 * log(a + 1)", Parameter.of("a", 0)) {
          @Override
          public double value(double[] point) {
            calls.incrementAndGet();
            System.out.print(".");
            return super.value(point);
          }
        };
    String printed =
        printedBy(
            () ->
                IntStream.range(0, 8)
                    .parallel()
                    .forEach(
                        i ->
                            MinuitMinimizer.create()
                                .minimize(objective, new double[] {i}, new boolean[1])));
    assertThat(printed).isNotEmpty().isEqualTo(".".repeat(calls.get()));
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.MINUIT)
  void aMinuitThatLogsIsSilencedForUsAloneAndLeavesTheStreams() {
    List<LogRecord> logged = new ArrayList<>();
    Handler listener =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord entry) {
            logged.add(entry);
          }
        };
    Logger minuit = Logger.getLogger("org.freehep.math.minuit");
    minuit.addHandler(listener);
    minuit.setUseParentHandlers(false);
    try {
      var flatInB = new FormulaObjective("a^2 + 0 * b", Parameter.of("a", 1), Parameter.of("b", 1));
      PrintStream out = System.out;
      boolean keptTheStream =
          Chatter.muted(
              () -> {
                var unused = new PlainMinuit(flatInB, "a", 2);
                return System.out == out;
              });
      assertThat(logged).isEmpty();
      assertThat(keptTheStream).isEqualTo(Chatter.minuitLogs());

      String printed = printedBy(() -> new PlainMinuit(flatInB, "a", 2).isValid());
      assertThat(!logged.isEmpty()).isEqualTo(printed.isEmpty()).isEqualTo(Chatter.minuitLogs());
    } finally {
      minuit.removeHandler(listener);
      minuit.setUseParentHandlers(true);
    }
  }
}
