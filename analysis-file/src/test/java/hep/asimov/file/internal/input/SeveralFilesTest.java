package hep.asimov.file.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.Columns;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void chainsFilesOfAnyFormatWhateverTheirNames() throws IOException {
    List<Path> files =
        List.of(
            write("text.root", "root,w,x\n0,2,1\n"),
            Samples.fixture("tree-zstd.root"),
            write("tuple.csv", Samples.aida()),
            write("text.parquet", "PAR1,x,w\n0,7,8\n"));
    Columns all = TestNtuples.open(files, "events").read(Samples.PAIR);
    assertThat(all.column("x")).hasSize(202).startsWith(1, -3).endsWith(21.75, 7);
    assertThat(all.place(100)).endsWith("tree-zstd.root, tree events, row 100");
    assertThat(all.place(201)).endsWith("text.parquet, line 2");
  }

  @Test
  void namesTheFileThatBreaksAChain() throws IOException {
    Path first = write("a.csv", "x,w\n1,2\n");
    Ntuple chain = TestNtuples.open(List.of(first, write("b.csv", "x\n1\n")), null);
    assertThatThrownBy(() -> chain.read(Samples.PAIR))
        .hasMessageContaining("b.csv: there is no column 'w'");
    assertThatThrownBy(() -> TestNtuples.open(List.of(first, folder.resolve("./a.csv")), null))
        .hasMessageContaining("listed twice");
  }

  @Test
  void expandsPatternsAsAShellDoes() throws IOException {
    Path second = write("run_2.csv", "");
    Path first = write("run_1.csv", "");
    Path deep = write("a/b/run_3.csv", "");
    Path literal = write("[old].txt", "");
    write(".run_0.csv", "");
    assertThat(Globs.expand(folder, "*.csv")).containsExactly(first, second);
    assertThat(Globs.expand(folder, "**/run_{1,3}.csv")).containsExactly(deep, first);
    assertThat(Globs.expand(folder, "[old].txt")).containsExactly(literal);
    assertThatThrownBy(() -> Globs.expand(folder, "*.root"))
        .hasMessageContaining("no file matches");
    assertThatThrownBy(() -> Globs.expand(folder, "run1.csv"))
        .hasMessageContaining("no such file; the nearest is 'run_1.csv'");
  }

  @Test
  void saysWhatAForeignFileIs() throws IOException {
    Path arrow = Files.write(folder.resolve("a.arrow"), "ARROW1".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> TestNtuples.open(arrow))
        .hasMessageContaining("an Arrow (Feather) file");
    Path pointer = write("a.root", "version https://git-lfs.github.com/spec/v1\n");
    assertThatThrownBy(() -> TestNtuples.open(pointer)).hasMessageContaining("git lfs pull");
    assertThatThrownBy(() -> TestNtuples.open(folder)).hasMessageContaining("this is a folder");
  }
}
