package hep.asimov.examples.toy;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import hep.asimov.analysis.ToyResult;
import hep.asimov.fit.Findings;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Path;

/** A run and toys from Java. Give it the example's folder, and one for the results. */
public final class JobsExample {
  private JobsExample() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    Path out = Path.of(arguments[1]);
    try (Analysis analysis = Analysis.load(folder.resolve("analysis.yaml"))) {
      Result result = analysis.withScan("mu", 0, 3, 31).run();
      Findings expected = result.expected();
      System.out.printf(
          "%.2f sigma; mu < %.2f%n", expected.significance(), expected.limitBands()[2]);
      result.warnings().forEach(System.out::println);
      result.write(out);

      ToyResult toys = analysis.toys(ToyOptions.defaults().withCount(10_000).withDiscovery(true));
      toys.discovery().forEach((whose, q0) -> System.out.println(whose + " p0 " + q0.p().value()));
    }
  }
}
