package hep.asimov.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginCommandTest {
  @TempDir Path folder;

  @Test
  void makesTheFolderAndReplacesAnEarlierRelease() throws IOException {
    Path extensions = folder.resolve(".JAS3/extensions");
    for (String release : new String[] {"old", "new"}) {
      Path jar = Files.writeString(folder.resolve("built.jar"), release);
      assertThat(PluginCommand.copy(jar, extensions)).hasContent(release);
    }
    assertThat(extensions.toFile().list()).containsExactly("asimov-plugin.jar");
  }

  @Test
  void namesAMissingJarAndAFolderThatIsAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "mine");

    assertThatThrownBy(() -> PluginCommand.copy(folder.resolve("absent.jar"), folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("absent.jar");
    assertThatThrownBy(() -> PluginCommand.copy(file, file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not a folder");
    assertThat(file).hasContent("mine");
  }
}
