package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void theFileRunsAndFitsTheSchemaBesideIt() throws IOException {
    Path file = init("x,r_bkg,r_sig,r_sig_up,Weight\n1,1,0,1,3\n2,1,2,1,1\n");
    assertThat(file.resolveSibling("analysis.schema.json"))
        .hasSameTextualContentAs(SchemaTest.SCHEMA);
    assertThat(SchemaTest.faults(Files.readString(file))).isEmpty();
    // All 10 signal events fall where a quarter of the 100 background events do.
    assertThat(q0(file)).isCloseTo(2 * (35 * Math.log(35 / 25.0) - 10), within(1e-9));
  }

  @Test
  void oneScoreIsSignalOverBackgroundWhateverItsName() throws IOException {
    Path file = init("no,\"score: \"\"a\"\" #1\\\"\n1,0\n2,0.5\n");
    assertThat(SchemaTest.faults(Files.readString(file))).isEmpty();
    assertThat(q0(file)).isCloseTo(2 * (60 * Math.log(60 / 50.0) - 10), within(1e-9));
  }

  @Test
  void featuresAloneBecomeTheInputsOfANetwork() throws IOException {
    Path file = init("m-jj,w\n1,1\n2,1\n");
    assertThat(Invocation.of("run", file).err()).contains("signal.onnx: there is no such file");
    Files.copy(
        Invocation.ROOT.resolve("test-data/networks/identity.onnx"),
        file.resolveSibling("signal.onnx"));
    assertThat(SchemaTest.faults(Files.readString(file))).isEmpty();
    assertThat(q0(file)).isPositive();
  }

  @Test
  void anExistingFileStays() throws IOException {
    Path file = Files.writeString(init("r_sig\n1\n"), "mine");
    Invocation again = Invocation.of("init", folder.resolve("my events.csv"), "--out", file);
    assertThat(again.status()).isEqualTo(2);
    assertThat(file).hasContent("mine");
  }

  @Test
  void oneOfSeveralTreesMustBeChosen() {
    Path trees = Invocation.ROOT.resolve("test-data/ntuples/folders.root");
    Path file = folder.resolve("analysis.yaml");
    String refusal = Invocation.of("init", trees, "--out", file).err();
    assertThat(refusal).contains("--tuple");
    assertThat(folder).isEmptyDirectory();
    String last = refusal.substring(refusal.lastIndexOf(' ')).strip();
    assertThat(Invocation.of("init", trees, "--out", file, "--tuple", last).status()).isZero();
    assertThat(file).content().contains("tuple: " + last);
  }

  private Path init(String csv) throws IOException {
    Path events = Files.writeString(folder.resolve("my events.csv"), csv);
    Path file = folder.resolve("new/analysis.yaml");
    Invocation init = Invocation.of("init", events, "--out", file);
    assertThat(init.status()).as(init.err()).isZero();
    return file;
  }

  private double q0(Path file) {
    return Invocation.run(file, folder.resolve("out")).number("expected.q0");
  }
}
