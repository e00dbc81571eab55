package hep.asimov.benchmarks;

import hep.asimov.examples.toy.ToySimulator;
import hep.asimov.ntuples.internal.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes the exact ratios of the toy's reference events, so that both sides read the same. */
public final class ToyTable {
  private ToyTable() {}

  /** FILE EVENTS. */
  public static void main(String[] arguments) throws IOException {
    try (Writer out = Files.newBufferedWriter(Path.of(arguments[0]))) {
      CsvWriter.write(
          out,
          List.of(),
          ToySimulator.reference(Long.parseLong(arguments[1]), 1).read(List.of("r_sig", "r_bkg")));
    }
  }
}
