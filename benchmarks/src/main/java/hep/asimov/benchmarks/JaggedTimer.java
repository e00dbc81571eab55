package hep.asimov.benchmarks;

import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.Ntuple;
import hep.asimov.data.NtupleView;
import java.nio.file.Path;
import java.util.List;

/** Selects events by their jets and sums three quantities: {@code FILE ROUNDS}. Prints JSON. */
public final class JaggedTimer {
  private static final List<String> SUMMED = List.of("ht", "lead", "muons");

  private JaggedTimer() {}

  public static void main(String[] arguments) {
    Timed<Double> timed =
        Timed.of(Integer.parseInt(arguments[1]), () -> total(Path.of(arguments[0])));
    System.out.println("{\"seconds\": " + timed.seconds() + ", \"total\": " + timed.result() + "}");
  }

  private static double total(Path file) {
    Ntuple events =
        NtupleView.of(NtupleFiles.open(file))
            .select("sum(Jet_pt > 25 && abs(Jet_eta) < 2.4) >= 2")
            .define("ht", "sum(Jet_pt) + sum(Jet_mass)")
            .define("lead", "max(Jet_pt) * Jet_phi[0]")
            .define("muons", "len(Muon_pt)");
    double[] total = {0};
    events.read(
        SUMMED,
        block -> {
          for (String column : SUMMED) {
            for (double value : block.column(column)) {
              total[0] += value;
            }
          }
          return true;
        });
    return total[0];
  }
}
