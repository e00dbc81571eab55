package hep.asimov.analysis.internal.toys;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.internal.Cancellation;
import hep.asimov.internal.toys.ToyDesign;
import hep.asimov.internal.toys.ToyEnsemble;
import hep.asimov.internal.toys.ToySeries;
import hep.asimov.toys.Statistic;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Every toy as a row of CSV. A cell is empty where a fit failed or a statistic has no meaning. */
final class ToyTable {
  private static final byte[] HEADER =
      "series,seed,toy,generated,tested,best,q0,t,qtilde\n".getBytes(UTF_8);

  private ToyTable() {}

  /** A user's own file of the same name is left alone. */
  static boolean isOurs(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(HEADER, in.readNBytes(HEADER.length));
    } catch (IOException e) {
      return false;
    }
  }

  static void write(ToyDesign design, List<ToyFile.Piece> pieces, OutputStream out)
      throws IOException {
    out.write(HEADER);
    for (ToyFile.Piece piece : pieces) {
      ToyRange range = piece.range();
      ToySeries series = design.series().get(range.series());
      double generated = series.point().get(design.model.poi);
      double tested = isBasic(design, series) ? design.tested : generated;
      ToyEnsemble ensemble =
          new ToyEnsemble(series, piece.toys(), design.model.parameter().nullValue());
      List<double[]> columns =
          Arrays.stream(Statistic.values())
              .map(
                  statistic ->
                      design.statistics(tested).contains(statistic)
                          ? ensemble.values(statistic, tested)
                          : new double[0])
              .toList();
      String before = range.series() + "," + range.seed() + ",";
      String after = "," + generated + "," + tested;
      for (int toy = 0; toy < range.size(); toy++) {
        Cancellation.check();
        StringBuilder line = new StringBuilder(before).append(toy).append(after);
        for (double[] column : columns) {
          line.append(',');
          if (column.length > 0 && !Double.isNaN(column[toy])) {
            line.append(column[toy]);
          }
        }
        out.write(line.append('\n').toString().getBytes(UTF_8));
      }
    }
  }

  private static boolean isBasic(ToyDesign design, ToySeries series) {
    return series.equals(design.nominal)
        || design.background.filter(series::equals).isPresent()
        || design.withoutSignal.filter(series::equals).isPresent();
  }
}
