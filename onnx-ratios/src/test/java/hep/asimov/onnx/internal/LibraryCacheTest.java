package hep.asimov.onnx.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryCacheTest {
  @TempDir Path cache;

  @Test
  void repairsALibraryThatWasCutShort() throws IOException {
    Path folder = LibraryCache.unpack(cache.toString());
    Path library = folder.resolve(System.mapLibraryName("onnxruntime"));
    long size = Files.size(library);
    Files.write(library, new byte[10]);
    assertThat(LibraryCache.unpack(cache.toString())).isEqualTo(folder);
    assertThat(library).hasSize(size);
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void failsBeforeTheRuntimeWouldWhereNoFolderTakesTheLibraries() throws IOException {
    String blocked = Files.createFile(cache.resolve("file")).toString();
    assertThatThrownBy(() -> LibraryCache.unpack(blocked, blocked)).isInstanceOf(IOException.class);
    assertThat(LibraryCache.unpack(blocked, cache.toString())).isNull();
    assertThat(cache.toFile().list()).containsExactly("file");
  }

  @Test
  void stepsAsideWhereItCannotWrite() throws IOException {
    assertThat(LibraryCache.unpack(Files.createFile(cache.resolve("file")).toString())).isNull();
    assertThat(LibraryCache.unpack("?/.cache")).isNull();
  }
}
