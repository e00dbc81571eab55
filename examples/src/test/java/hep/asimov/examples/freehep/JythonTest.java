package hep.asimov.examples.freehep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.fit.Findings;
import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.python.util.PythonInterpreter;

/** Asimov from the scripting language of JAS3. */
class JythonTest {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final Path SHAPES = ROOT.resolve("test-data/cases/shapes/analysis.yaml");

  static {
    System.setProperty("python.import.site", "false");
  }

  private final PythonInterpreter jython = new PythonInterpreter();

  @AfterEach
  void close() {
    jython.close();
  }

  private double number(String expression) {
    return jython.eval(expression).asDouble();
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void theExampleScriptRuns() throws IOException {
    StringWriter printed = new StringWriter();
    jython.setOut(printed);
    String script = Files.readString(ROOT.resolve("examples/jas3/sensitivity.py"));
    jython.exec(
        script.replace("\"examples/", "\"" + ROOT.toString().replace('\\', '/') + "/examples/"));

    assertThat(printed.toString()).contains("2.92 sigma", "points in the tree: 21");
    assertThat(number("likelihood.value([0.5])"))
        .isCloseTo(number("points.point(5).coordinate(1).value()"), within(1e-9))
        .isGreaterThan(2);
  }

  @Test
  void aStringServesAsAPath(@TempDir Path folder) {
    jython.set("toy", ROOT.resolve("examples/toy").toString());
    jython.set("out", folder.toString());
    jython.exec(
        """
        from hep.asimov.analysis import Analysis, NtupleFiles
        analysis = Analysis.load(toy + "/analysis.yaml")
        analysis.run().write(out)
        analysis.compressToPoints(32).write(out + "/small.csv")
        small = NtupleFiles.open(out + "/small.csv")
        events = NtupleFiles.open(toy + "/reference.aida", "/reference/events")
        """);

    assertThat(folder.resolve("result.json")).isNotEmptyFile();
    assertThat(jython.eval("small.columnNames()").toString()).contains("weight");
    assertThat(jython.eval("events.columnNames()").toString()).contains("x5");
  }

  /** In Jython, since JAIDA's optimisers are in no declarations. */
  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void anAidaOptimiserFitsTheData() {
    jython.set("file", SHAPES.toString());
    jython.exec(
        """
        from hep.aida.ref.optimizer.uncmin import UncminOptimizerFactory
        from hep.asimov.aida import AidaFunction
        from hep.asimov.analysis import Analysis
        data = Analysis.load(file).observedLikelihood()
        function = AidaFunction.of(data)
        optimizer = UncminOptimizerFactory().create()
        optimizer.setFunction(function)
        for parameter in data.parameters():
            optimizer.variableSettings(parameter.name()).setValue(parameter.value())
        optimizer.optimize()
        mu = optimizer.result().parameters()[list(function.variableNames()).index("mu")]
        """);

    Findings ours = Analysis.load(SHAPES).run().observed().orElseThrow();
    assertThat(number("mu")).isCloseTo(ours.best("mu"), within(0.01 * ours.error("mu")));
  }
}
