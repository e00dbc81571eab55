package hep.asimov.ntuples.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.ntuples.internal.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsTest {
  @TempDir Path folder;

  /** Reads the column n of lines that are joined by slashes. */
  private int rows(String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), lines.replace('/', '\n') + "\n");
    return TextTable.open(Source.of(file)).read(List.of("n")).rows();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p,n/run 1,4/run 2,6/run 3,5/whole year,15 | 5",
        "p,n/whole year,15/run 1,4/run 2,6/run 3,5 | 2",
        "p,n/run 1,4/run 2,6/,15/run 3,5 | 4",
        "n,p/4,ee/6,mumu/10,all channels | 4",
        "n/3/4/2/5/6/20 | 7",
        "x,n/1.5,1/2.25,1/0.75,1/3.5,1/2.5,1/10.5,5 | 7",
        "x,n/1.5,4/2.5,6/3.5,5/,15 | 5",
        "x,n/1.5,14/2.5,16/5.0,15/3.0,45 | 5",
        "p;n/a;1,33/b;2,33/c;3,33/d;1,33/e;8,33 | 6",
        "p,n/r1,4/r2,6/r3,5/Yhteensa,15/Keskiarvo,5/r4,1/r5,2 | 5",
        "p,n/r1,4/r2,6/A subtotal,10/r3,5/r4,7/B subtotal,12 | 4",
        "p,n/r1,4/r2,6/r3,5/r4,5/,20/r5,7/r6,9/r7,8/r8,7/,31 | 6",
        "p,n/year,25/r1,4/r2,6/r3,2/r4,5/r5,5/r6,3/year,25 | 2",
        "p,n/r1,4.5/r2,-1.25/r3,3/r4,2/year,8.25 | 6"
      })
  void refusesATotalWhereverItStands(String lines, int line) {
    assertThatThrownBy(() -> rows(lines)).hasMessageContainingAll("line " + line + ":", "sum");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n/1/2/3",
        "n/1/2/3/6",
        "n/1/1/2/4/8/16",
        "n/0/5/0/5",
        "n/10000/5000/3000/2000",
        "n/1/-1/1/1/-1/1/2",
        "x,n/1,10/2,20/3,30",
        "x,n/105,500/115,260/125,131/135,70/145,39",
        "p,n/run 1,4/run 2,6/run 3,5/run 4,3/run 5,18",
        "x,n/0.3,0.37/0.9,0.37/0.1,0.37/0.5,1.11",
        "# totals: none/n/3/4/2/5/6/20"
      })
  void keepsEventsThatAddUpByChance(String lines) throws IOException {
    assertThat(rows(lines)).isEqualTo(lines.replaceAll("^#.*?/", "").split("/", -1).length - 1);
  }

  @Test
  void findsATotalInALongFileButNotAHeavyEvent() throws IOException {
    String half = "/0.25,1/0.5,1/1.5,1/0.125,1".repeat(5000);
    assertThatThrownBy(() -> rows("x,n" + half + "/,40000" + half))
        .hasMessageContaining("line 20002:");
    assertThat(rows("x,n" + "/0.25,1/1.5,1".repeat(20) + "/0.3,40")).isEqualTo(41);
  }

  @Test
  void refusesNoneOfManyRandomSamples() throws IOException {
    Random random = new Random(1);
    for (int sample = 0; sample < 3000; sample++) {
      int count = 10 + random.nextInt(40);
      boolean wide = random.nextBoolean();
      double scale = Math.pow(10, random.nextInt(3));
      StringBuilder lines = new StringBuilder(wide ? "x,n" : "n");
      for (int row = 0; row < count; row++) {
        String x = random.nextInt(10) == 0 ? "" : "" + Math.rint(100 * random.nextGaussian()) / 100;
        double n = sample % 3 == 0 ? random.nextGaussian() : random.nextExponential();
        lines.append(wide ? "/" + x + "," : "/").append(Math.rint(3 * n * scale) / scale);
      }
      assertThatCode(() -> rows(lines.toString())).as("%s", lines).doesNotThrowAnyException();
    }
  }
}
