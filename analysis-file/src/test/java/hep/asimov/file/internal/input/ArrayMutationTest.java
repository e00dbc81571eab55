package hep.asimov.file.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages our own files of arrays and text at random, and reads all their columns in a small heap.
 */
@Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ArrayMutationTest {
  private static final List<String> FILES =
      List.of(
          "arrays-tree.root",
          "arrays-rntuple.root",
          "arrays.parquet",
          "arrays-deltas.parquet",
          "arrays-lengths.parquet",
          "arrays-compound.h5",
          "arrays-group.h5",
          "arrays-group-v110.h5",
          "pandas-fixed.h5",
          "pandas-table.h5",
          "arrays.npy",
          "arrays.npz");

  /** Takes a scratch file, the count of tries and the fixtures; prints a line for each fixture. */
  static final class Mutator {
    public static void main(String[] arguments) throws IOException {
      Path mutant = Path.of(arguments[0]);
      for (String name : Arrays.asList(arguments).subList(2, arguments.length)) {
        Path fixture = Path.of(name);
        byte[] whole = Files.readAllBytes(fixture);
        Random random = new Random(fixture.getFileName().toString().hashCode());
        int refused = 0;
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
          boolean cut = i % 10 == 0;
          Files.write(
              mutant,
              cut
                  ? Arrays.copyOf(whole, 9 + random.nextInt(whole.length - 9))
                  : MutationTest.damaged(whole, random));
          try {
            boolean read = reads(mutant);
            refused += read || cut ? 0 : 1;
            if (read && cut) {
              System.out.println("cut " + i + " of " + name + " was read");
            }
          } catch (RuntimeException | Error e) {
            System.out.println(
                "mutation " + i + " of " + name + ": " + e + Arrays.toString(e.getStackTrace()));
          }
        }
        System.out.println(reads(fixture) && refused > 0 ? "fair" : name + " shows nothing");
      }
    }

    private static boolean reads(Path file) {
      try {
        Ntuple ntuple = TestNtuples.open(file);
        ntuple.read(ntuple.columnKinds(), block -> true);
        return true;
      } catch (InputException e) {
        if (!e.getMessage().startsWith(file.toString()) || e.getMessage().lines().count() > 1) {
          throw e;
        }
        return false;
      }
    }
  }

  @Test
  void endsInAnAnswerOrInOneLineThatNamesTheFile(@TempDir Path folder) throws Exception {
    List<String> arguments = new ArrayList<>();
    arguments.add(folder.resolve("mutant").toString());
    arguments.add(System.getProperty("mutations", "150"));
    FILES.forEach(name -> arguments.add(Samples.fixture(name).toString()));
    assertThat(LimitsTest.run("-Xmx256m", Mutator.class, arguments))
        .containsOnly("fair")
        .hasSameSizeAs(FILES);
  }
}
