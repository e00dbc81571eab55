package hep.asimov.examples.toy;

import static hep.asimov.examples.toy.ToySimulator.FEATURES;

import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes the example's reference tuple, samples to validate it on, or those to train on. */
public final class ToyFiles {
  private static final long SEED = 1;
  private static final int REFERENCE_EVENTS = 4096;
  private static final int TRAINING_EVENTS = 100_000;
  private static final int SIMULATED_EVENTS = 2_000_000;

  /** No network has seen these events. */
  private static final long FRESH_SEED = 7;

  private ToyFiles() {}

  public static void main(String[] args) throws IOException {
    switch (args.length == 2 ? args[0] : "") {
      case "reference" -> writeReference(Path.of(args[1]));
      case "simulated" -> {
        Path folder = Files.createDirectories(Path.of(args[1]));
        writeCsv(
            ToySimulator.reference(SIMULATED_EVENTS, FRESH_SEED), folder.resolve("reference.csv"));
        writeCsv(
            ToySimulator.signal(SIMULATED_EVENTS / 10, FRESH_SEED), folder.resolve("signal.csv"));
        writeCsv(
            ToySimulator.background(SIMULATED_EVENTS, FRESH_SEED),
            folder.resolve("background.csv"));
      }
      case "training" -> {
        Path folder = Files.createDirectories(Path.of(args[1]));
        writeCsv(ToySimulator.signal(TRAINING_EVENTS, SEED), folder.resolve("signal.csv"));
        writeCsv(ToySimulator.background(TRAINING_EVENTS, SEED), folder.resolve("background.csv"));
      }
      default -> {
        System.err.println("Usage: ToyFiles reference FILE | simulated FOLDER | training FOLDER");
        System.exit(2);
      }
    }
  }

  private static void writeReference(Path file) throws IOException {
    Ntuple sample = ToySimulator.reference(REFERENCE_EVENTS, SEED);
    Columns events = sample.read(sample.columnNames());
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String column : events.columnNames()) {
      columns.put(
          column,
          Arrays.stream(events.column(column))
              .map(value -> BigDecimal.valueOf(value).round(new MathContext(7)).doubleValue())
              .toArray());
    }
    String title = "Reference events of the toy, with their exact ratios";
    NtupleFiles.write(file, "/reference/events", Columns.of(title, columns));
  }

  /** The features, to four decimals. */
  static void writeCsv(Ntuple sample, Path file) throws IOException {
    Columns events = sample.read(FEATURES);
    for (String feature : FEATURES) {
      events =
          events.with(
              feature,
              Arrays.stream(events.column(feature)).map(x -> Math.rint(1e4 * x) / 1e4).toArray());
    }
    NtupleFiles.write(file, "/events", events);
  }
}
