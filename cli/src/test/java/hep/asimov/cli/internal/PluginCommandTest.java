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

  @Test
  void knowsWhereJas3AndJas4ppKeepTheirPlugins() throws IOException {
    Path jas3 = Files.createDirectories(folder.resolve("jas3/extensions"));
    Path jas4pp = Files.createDirectories(folder.resolve("jas4pp/lib/jas_ext"));

    assertThat(PluginCommand.pluginFolder(folder.resolve("jas3"))).isEqualTo(jas3);
    assertThat(PluginCommand.pluginFolder(folder.resolve("jas4pp"))).isEqualTo(jas4pp);
    assertThat(PluginCommand.pluginFolder(jas3)).isEqualTo(jas3);
    assertThat(PluginCommand.defaultFolder(folder + "/jas4pp", folder)).isEqualTo(jas4pp);
    assertThat(PluginCommand.defaultFolder(folder + "/jas3", folder))
        .isEqualTo(PluginCommand.defaultFolder(null, folder))
        .isEqualTo(folder.resolve(".JAS3/extensions"));
  }
}
