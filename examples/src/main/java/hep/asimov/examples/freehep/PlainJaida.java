package hep.asimov.examples.freehep;

import hep.aida.IAnalysisFactory;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.aida.LiveTuple;
import hep.asimov.analysis.AidaResults;
import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Fills a JAIDA tuple, fits a peak on a falling background, and saves both in one AIDA file. */
public final class PlainJaida {
  private PlainJaida() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || Files.exists(Path.of(arguments[0]))) {
      System.err.println("usage: PlainJaida NEW_FILE.aida");
      System.exit(2);
    }
    IAnalysisFactory aida = IAnalysisFactory.create();
    ITree tree = aida.createTreeFactory().create(arguments[0], "xml", false, true);

    // The reference is flat in mass, so each ratio is a density. Asimov normalises them.
    ITuple events =
        aida.createTupleFactory(tree)
            .create("events", "Reference events", "double mass, double r_peak, double r_slope");
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double mass = random.nextDouble(100, 160);
      double peak = Math.exp(-0.5 * Math.pow((mass - 125) / 2, 2)) * 12;
      double slope = Math.exp(-(mass - 100) / 40) * 1.93;
      events.fill(new double[] {mass, peak, slope});
      events.addRow();
    }

    List<PhysicsProcess> processes =
        List.of(
            PhysicsProcess.of("signal", "60 * mu", Ratio.column("r_peak")),
            PhysicsProcess.of("background", "5000 * norm", Ratio.column("r_slope")));
    Model model =
        Model.of(
            List.of(
                Parameter.of("mu", 1).withRange(0, 10).asPoi(),
                Parameter.of("norm", 1).withRange(0.5, 2)),
            List.of(Channel.of("diphoton", LiveTuple.of(events), processes)));
    Result result = Analysis.of(model).withScan("mu", 0, 2, 21).run();
    System.out.print(result.summary());

    AidaResults.publish(result, aida, tree, "/results");
    // JAIDA 3.3 cannot open a file in which it has itself saved a cloud.
    tree.rm("/results/expected/scan_cloud");
    tree.commit();
    tree.close();
  }
}
