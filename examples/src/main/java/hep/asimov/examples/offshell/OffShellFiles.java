package hep.asimov.examples.offshell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import hep.asimov.data.Columns;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.zip.GZIPOutputStream;

/** Writes the example's data files, and prints the yields and counts for its analysis file. */
public final class OffShellFiles {
  private static final long SEED = 1;
  private static final int REFERENCE_EVENTS = 8192;
  private static final int DIGITS = 4;

  private OffShellFiles() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 1) {
      System.err.println("Usage: OffShellFiles FOLDER");
      System.exit(2);
    }
    Path folder = Files.createDirectories(Path.of(args[0]));
    OffShellSimulator simulator = new OffShellSimulator(SEED);
    write(simulator.reference(REFERENCE_EVENTS), folder.resolve("reference.csv.gz"));
    write(simulator.observedEvents(), folder.resolve("observed.csv.gz"));
    for (Reaction reaction : Reaction.values()) {
      printYields(reaction);
    }
    System.out.println(
        "observed counts " + Region.CONTROL_BINS.stream().map(simulator::observedCount).toList());
  }

  private static void printYields(Reaction reaction) {
    double events = Region.SIGNAL.integral(reaction::rate);
    System.out.printf(
        "%s: yield %s, counts %s%n", reaction.key(), show(events), counts(reaction::rate));
    for (Variation variation : Variation.values()) {
      if (variation.affects(reaction)) {
        DoubleBinaryOperator up = variation.rate(reaction, 1);
        DoubleBinaryOperator down = variation.rate(reaction, -1);
        System.out.printf(
            "  %s: yield {up: %s, down: %s}, counts {up: %s, down: %s}%n",
            variation.key(),
            show(Region.SIGNAL.integral(up) / events),
            show(Region.SIGNAL.integral(down) / events),
            counts(up),
            counts(down));
      }
    }
  }

  private static List<String> counts(DoubleBinaryOperator rate) {
    return Region.CONTROL_BINS.stream().map(bin -> show(bin.integral(rate))).toList();
  }

  private static void write(Columns events, Path file) throws IOException {
    List<double[]> columns = events.columnNames().stream().map(events::column).toList();
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), UTF_8)) {
      out.write(String.join(",", events.columnNames()) + "\n");
      for (int i = 0; i < events.rows(); i++) {
        int row = i;
        out.write(columns.stream().map(column -> show(column[row])).collect(joining(",")) + "\n");
      }
    }
  }

  private static String show(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(DIGITS))
        .stripTrailingZeros()
        .toPlainString();
  }
}
