package hep.asimov.benchmarks;

import hep.asimov.analysis.internal.output.Json;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times one value and gradient of an analysis file's likelihood, each time at a new point. */
public final class GradientTimer {
  private GradientTimer() {}

  public static void main(String[] arguments) {
    try (AnalysisFile analysis = AnalysisFile.load(Path.of(arguments[0]), List.of())) {
      Likelihood asimov = LoadedModel.read(analysis.layout()).asimov();
      double[] point = asimov.origin();
      Timed<Double> evaluations =
          Timed.of(
              30,
              () -> {
                Arrays.setAll(point, i -> point[i] + 0.01);
                return asimov.value(point) + asimov.gradient(point)[0];
              });
      System.out.println(Json.compact(Json.object("seconds", evaluations.seconds())));
    }
  }
}
