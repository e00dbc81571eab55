package hep.asimov.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  /** Stalls half way through its second file. */
  static final class Writer {
    public static void main(String[] folder) {
      twoFiles(
              Path.of(folder[0]),
              out -> {
                System.out.println("writing");
                while (true) {
                  LockSupport.park();
                }
              })
          .write();
    }
  }

  @BeforeEach
  void writeEarlierResults() throws IOException {
    for (String name : List.of("first", "second", "outdated")) {
      Files.writeString(folder.resolve(name), "earlier");
    }
  }

  @Test
  void allFilesChangeTogether() {
    twoFiles(folder, OutputFiles.text("new")).write();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "second");
    assertThat(folder.toFile().listFiles()).allSatisfy(file -> assertThat(file).hasContent("new"));
  }

  @Test
  void aFullDiskLeavesEarlierResultsWhole() {
    OutputFiles files =
        twoFiles(
            folder,
            out -> {
              out.write(new byte[1 << 20]);
              throw new IOException("No space left on device");
            });
    assertThatThrownBy(files::write)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("second", "No space left");
    assertNothingChanged();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java can send no signal there")
  void aSignalLeavesEarlierResultsWhole() throws Exception {
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                folder.toString())
            .start();
    try {
      assertThat(writer.inputReader().readLine()).isEqualTo("writing");
      assertThat(folder.toFile().list()).hasSize(5);
    } finally {
      writer.destroy();
    }
    assertThat(writer.waitFor()).isNotZero();
    assertNothingChanged();
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforeTheWork() {
    OutputFiles files = new OutputFiles(List.of());
    assertThatThrownBy(() -> files.check(folder)).hasMessageContaining("this is a folder");
    assertThatThrownBy(() -> files.check(folder.resolve("first/deeper/result")))
        .hasMessageContaining("first is not a folder");
  }

  private static OutputFiles twoFiles(Path folder, OutputFiles.Content second) {
    return new OutputFiles(List.of())
        .add(folder.resolve("first"), OutputFiles.text("new"))
        .add(folder.resolve("second"), second)
        .retire(folder.resolve("outdated"));
  }

  private void assertNothingChanged() {
    assertThat(folder.toFile().listFiles())
        .hasSize(3)
        .allSatisfy(file -> assertThat(file).hasContent("earlier"));
  }
}
