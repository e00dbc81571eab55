package hep.asimov.analysis.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.file.internal.TrainedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainedFolderTest {
  private static final String TEXT = TrainedFile.MARK + "\nversion: 1\n";

  @TempDir Path folder;

  @Test
  void onlyAnUneditedAnalysisMayBeReplaced() throws IOException {
    String sealed = TrainedSeal.sealed(TEXT);
    Path analysis =
        Files.writeString(folder.resolve("analysis.yaml"), sealed.replace("\n", "\r\n"));
    TrainedFolder.check(folder, List.of());
    for (String edited : List.of(sealed + "limit: {}\n", sealed.replace("n: 1", "n: 2"))) {
      Files.writeString(analysis, edited);
      assertThatThrownBy(() -> TrainedFolder.check(folder, List.of()))
          .hasMessageContaining("edited");
    }
  }

  @Test
  void aReleasedAnalysisIsJudgedByItsAge() throws IOException {
    Path networks = Files.createFile(folder.resolve("ratios.onnx"));
    Files.writeString(folder.resolve("analysis.yaml"), TEXT);
    TrainedFolder.check(folder, List.of());
    assertThat(networks.toFile().setLastModified(System.currentTimeMillis() - 60_000)).isTrue();
    assertThatThrownBy(() -> TrainedFolder.check(folder, List.of())).hasMessageContaining("edited");
  }
}
