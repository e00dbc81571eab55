package hep.asimov.file.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.InputException;
import hep.asimov.internal.train.SimulatedProcess;
import hep.asimov.internal.train.SimulatedSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationFileTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), "id,pt,w,odd\n7,10,0.5,1\n8,20,0,nan\n9,30,2,nan\n5,40,-1,nan\n");
    Files.writeString(folder.resolve("b.csv"), "id,pt,w\n5,41,1\n6,50,1\n");
    file =
        Files.writeString(
            folder.resolve("simulation.yaml"),
            """
            parameters:
              mu: {value: 1, poi: true}
              jes: {value: 0, constraint: {gaussian: {sigma: 1}}}
            train: {inputs: [x]}
            processes:
              signal: {factor: mu + 1, sample: {file: a.csv, weight: w, define: {x: pt / 10}}}
              background:
                sample: {file: a.csv, define: {x: pt / 10}, select: x > 1.5}
                systematics:
                  jes: {sample: {up: {define: {pt: 2 * pt}}, down: b.csv}}
            """);
  }

  private List<SimulatedProcess> read(String... overrides) {
    try (SimulationFile simulation = SimulationFile.load(file, List.of(overrides))) {
      return simulation.processes("main");
    }
  }

  @Test
  void aYieldIsTheSumOfTheWeightsTimesTheFactor() {
    List<SimulatedProcess> processes = read();

    assertThat(processes.get(0).yield()).hasToString("1.5 * (mu + 1)");
    assertThat(processes.get(0).sample().weights()).containsExactly(0.5, 2, -1);
    assertThat(processes.get(1).yield()).hasToString("3");
  }

  @Test
  void aVariedSampleInheritsKeysAndKnowsTheEventsThatItShares() {
    SimulatedProcess background = read().get(1);
    SimulatedSample up = background.variations().get(0).up().orElseThrow();

    assertThat(background.sample().events()).containsExactly(0, 1, 2);
    assertThat(up.inputs()[0]).containsExactly(2, 4, 6, 8);
    assertThat(up.events()).containsExactly(3, 0, 1, 2);
    assertThat(background.variations().get(0).down().orElseThrow().events()).containsExactly(4, 5);
    assertThat(read("train.event=id").get(1).variations().get(0).down().orElseThrow().events())
        .containsExactly(2, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          train=                                     | the key 'train' is missing
          train.inputs=[]                            | the list names no input
          train.inputs=[x, x]                        | 'x' is listed twice
          train.inputs=[x, mu]                       | the input 'mu' is a parameter
          train.inputs=[x, ptt]                      | 'ptt'
          train.inputs=[odd]                         | a.csv, line 4: the input 'odd' is NaN, and 1 more
          train.folds=1                              | at least 2
          train.member=3                             | the nearest is 'members'
          reference=a.csv                            | the reference is pooled from the samples
          observed=b.csv                             | observed:
          processes.signal.sample=                   | the key 'sample' is missing
          processes.signal.yield=3                   | cannot go with a 'yield'
          processes.signal.factor=nu                 | 'nu'
          processes.signal.ratio=1                   | trained together
          parameters.jes.value=1                     | stands for jes = 0
          processes.background.systematics.jes.weight.up=w | either 'weight' or 'sample'
          processes.background.systematics.jes.sample={}   | needs 'up', 'down' or both
          scan.nu={from: 0, to: 1}                   | 'nu'
          """)
  void namesWhatIsWrongBeforeAnyTraining(String override, String message) {
    assertThatThrownBy(() -> read(override))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }

  @Test
  void otherCommandsPointToTraining() {
    assertThatThrownBy(() -> AnalysisFile.load(file, List.of()))
        .hasMessageContaining("'asimov train'");
  }
}
