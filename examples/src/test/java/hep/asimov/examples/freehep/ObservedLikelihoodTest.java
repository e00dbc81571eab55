package hep.asimov.examples.freehep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.data.InputException;
import hep.asimov.fit.Findings;
import hep.asimov.testing.NeedsFreeHep;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObservedLikelihoodTest {
  private static final Path CASES = Path.of(System.getProperty("asimov.root"), "test-data/cases");
  private static final Path SHAPES = CASES.resolve("shapes/analysis.yaml");

  @Test
  @NeedsFreeHep(NeedsFreeHep.MINUIT)
  void plainMinuitFitsTheData() {
    Analysis analysis = Analysis.load(SHAPES);
    Findings ours = analysis.run().observed().orElseThrow();

    assertThat(Migrad.best(analysis.observedLikelihood(), "mu"))
        .isCloseTo(ours.best("mu"), within(0.01 * ours.error("mu")));
  }

  @Test
  void thereIsNoneWithoutData() {
    assertThatThrownBy(
            Analysis.load(CASES.resolve("jaida-tuple/analysis.yaml"))::observedLikelihood)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no observed data");
  }

  @Test
  void aCompressedReferenceThatCannotServeTheDataIsRefused(@TempDir Path folder) {
    Path small = folder.resolve("small.csv");
    Analysis.load(SHAPES).compressToPoints(64).write(small);

    assertThatThrownBy(Analysis.load(SHAPES, "reference.file=" + small)::observedLikelihood)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("parent sample");
  }
}
