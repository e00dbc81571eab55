package hep.asimov.minuit;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.model.Parameter;
import hep.asimov.testing.NeedsFreeHep;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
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
}
