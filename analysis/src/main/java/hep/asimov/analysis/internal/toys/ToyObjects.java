package hep.asimov.analysis.internal.toys;

import static hep.asimov.analysis.internal.output.ResultObjects.axes;
import static hep.asimov.analysis.internal.output.ResultObjects.ones;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.toys.ToyFindings;
import hep.asimov.report.Figure;
import hep.asimov.toys.ClsScan;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.ToyComparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The findings as AIDA objects. */
final class ToyObjects {
  private final List<AidaObject> objects = new ArrayList<>();
  private final ToyFindings found;

  private ToyObjects(ToyFindings found) {
    this.found = found;
  }

  static List<AidaObject> of(ToyFindings found) {
    ToyObjects described = new ToyObjects(found);
    described.addDistributions("/toys/", found.nominal);
    found.background.ifPresent(toys -> described.addDistributions("/toys/background/", toys));
    found.cls.ifPresent(described::addCls);
    found.belts.forEach(described::addBelt);
    return described.objects;
  }

  private void addDistributions(String folder, ToyFindings.Compared compared) {
    for (ToyComparison comparison : compared.statistics().values()) {
      String name = new ToyFigures(found).name(comparison.statistic());
      String title = name + " of the toys " + found.label(compared.ensemble().series());
      String path = folder + comparison.statistic().key();
      double[] edges = comparison.edges();
      double[] values = comparison.toys().values();

      objects.add(
          new AidaObject.Histogram1D(
              path, title, axes(name, "toys"), edges, values, ones(values.length)));
      objects.add(
          new AidaObject.Histogram1D(
              path + "_asymptotic",
              title + ", asymptotic",
              axes(name, "toys"),
              edges,
              Figure.middles(edges),
              comparison.asymptoticCounts()));
    }
  }

  private void addCls(ClsScan scan) {
    List<String> names = List.of("_minus2", "_minus1", "", "_plus1", "_plus2");
    for (int i = 0; i < names.size(); i++) {
      ClsScan.Curve band = scan.bands().get(i);
      addPoints(
          "/toys/cls/expected" + names.get(i),
          "Expected CLs",
          scan.values(),
          band.cls(),
          band.errors());
    }
    scan.observed()
        .ifPresent(
            curve ->
                addPoints(
                    "/toys/cls/observed",
                    "Observed CLs",
                    scan.values(),
                    curve.cls(),
                    curve.errors()));
  }

  private void addBelt(NeymanBelt belt) {
    String level = Numbers.show(100 * belt.level(), 3);
    addPoints(
        "/toys/neyman/critical_" + level,
        "Critical t at " + level + "%",
        found.design.grid,
        belt.critical(),
        belt.criticalErrors());
  }

  private void addPoints(String path, String title, double[] x, double[] y, double[] errors) {
    objects.add(
        new AidaObject.Points(
            path,
            title,
            axes(found.design.model.parameter().name(), title),
            List.of(x, y),
            List.of(
                new double[x.length],
                Arrays.stream(errors).map(error -> Double.isFinite(error) ? error : 0).toArray())));
  }
}
