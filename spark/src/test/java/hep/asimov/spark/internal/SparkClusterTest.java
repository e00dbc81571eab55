package hep.asimov.spark.internal;

import static hep.asimov.spark.internal.Samples.load;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.internal.cluster.Cluster;
import hep.asimov.analysis.internal.compress.Compressing;
import hep.asimov.analysis.internal.toys.ToyJob;
import hep.asimov.analysis.internal.toys.ToyRange;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.fit.Strategy;
import hep.asimov.internal.compress.CompressionGoal;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.toys.ToyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both jobs in Spark's local mode, against one machine. */
class SparkClusterTest {
  private static final Path ROOT = Path.of(System.getProperty("asimov.root"));
  private static final String LOCAL = "local[2]";

  private final Cluster cluster = Cluster.find();
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeSamples() throws IOException {
    file = Samples.write(folder);
  }

  @Test
  void onePartWithNetworksGivesTheFileOfOneMachine() {
    try (AnalysisFile toy = load(ROOT.resolve("examples/toy/analysis.yaml"))) {
      cluster.compress(LOCAL, toy, CompressionGoal.DEFAULT).write(folder.resolve("spark.csv"));
      Compressing.of(toy, CompressionGoal.DEFAULT).write(folder.resolve("here.csv"));
    }

    assertThat(folder.resolve("spark.csv")).hasSameBinaryContentAs(folder.resolve("here.csv"));
  }

  @Test
  void manyPartsGiveTheScanOfTheWholeSampleOnAnyNumberOfCores() {
    String[] cuts = {"reference.select=x > 0.05", "reference.size=5100"};
    Path small = folder.resolve("two.csv");

    Compressing compressed =
        cluster.compress(LOCAL, load(file, cuts), CompressionGoal.ofTolerance(1e-4));
    compressed.write(small);
    cluster
        .compress("local[1]", load(file, cuts), CompressionGoal.ofTolerance(1e-4))
        .write(folder.resolve("one.csv"));

    assertThat(small).hasSameBinaryContentAs(folder.resolve("one.csv"));
    assertThat(compressed.points()).isLessThan(50);
    assertThat(compressed.certificate.events())
        .isEqualTo(Compressing.of(load(file, cuts), CompressionGoal.DEFAULT).certificate.events());
    assertThat(Analysis.load(file, "reference.file=two.csv").run().expected().q0())
        .isCloseTo(Analysis.load(file, cuts).run().expected().q0(), within(1e-4));
  }

  @Test
  void aWarningOfAnExecutorReachesTheUserAndAnUnusedBadCellDoesNot() throws IOException {
    Files.writeString(folder.resolve("part7.csv"), "0.5,0.75,1,1\nunknown,0.75,0.5,1\n", APPEND);

    assertThat(
            cluster
                .compress(
                    LOCAL, load(file, "reference.file=part[6-7].csv"), CompressionGoal.DEFAULT)
                .warnings())
        .filteredOn(warning -> warning.contains("is exactly 1"))
        .hasSize(1);
  }

  @Test
  void badInputOnAnExecutorNamesItsPlace() throws IOException {
    Files.writeString(folder.resolve("part7.csv"), "0.5,0.75,0.5,nan\n", APPEND);

    assertThatThrownBy(() -> cluster.compress(LOCAL, load(file), CompressionGoal.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("part7.csv, line 502: column 'w' is empty or NaN");
  }

  @Test
  void anExecutorRefusesFilesThatDifferFromTheDrivers() throws IOException {
    Recipe recipe = Recipe.of(load(file));
    Files.writeString(file, Files.readString(file).replace("100 * mu", "200 * mu"));

    assertThatThrownBy(recipe::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("analysis.yaml: this is not the file that the driver has");
  }

  @Test
  void refusesAMasterThatIsNoUrl() {
    assertThatThrownBy(() -> cluster.compress("locale", load(file), CompressionGoal.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("--master locale: Spark did not start");
  }

  @Test
  void aJobThatSparkEndsIsNotCalledAFaultOfAsimov() {
    assertThatThrownBy(
            () ->
                Application.run(
                    LOCAL,
                    "test",
                    load(file),
                    (spark, recipe) -> {
                      spark.stop();
                      return spark.parallelize(List.of(1)).count();
                    }))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did not answer, or ended the job");
  }

  @Test
  void aSeedGivesTheToysOfOneMachine() {
    assertToysOfOneMachine(ToyJob.of(load(file), ToyOptions.defaults().withDiscovery(true)));
  }

  /** The strategy is in no file here, and the default one would merge rows and draw other toys. */
  @Test
  void executorsKnowTheStrategyAndTheCorrelations() {
    AnalysisFile analysis =
        load(
            file,
            "reference.size=400",
            "parameters.e={value: 1, range: [0.5, 2], constraint: {gaussian: {sigma: 0.1}}}",
            "processes.signal.yield=100 * mu * e",
            "correlations=[{parameters: [k, e], matrix: [[1, 0.7], [0.7, 1]]}]");
    ToyOptions options = ToyOptions.defaults().withDiscovery(true);
    ToyJob exact = ToyJob.of(analysis.withPlan(plan -> plan.withStrategy(Strategy.EXACT)), options);

    assertThat(analysis.model().correlations()).hasSize(1);
    assertThat(exact.engine.cells()).isGreaterThan(ToyJob.of(analysis, options).engine.cells());
    assertToysOfOneMachine(exact);
  }

  private void assertToysOfOneMachine(ToyJob job) {
    List<ToyRange> wanted = List.of(new ToyRange(0, 5, 0, 150), new ToyRange(1, 5, 40, 101));
    List<List<ToyBatch>> made = List.of(new ArrayList<>(), new ArrayList<>());

    cluster.toys(LOCAL).run(job, wanted, (range, toys) -> made.get(range.series()).add(toys));

    for (ToyRange range : wanted) {
      assertThat(made.get(range.series())).hasSizeGreaterThan(1);
      assertThat(ToyBatch.concatenate(made.get(range.series())).columns())
          .isDeepEqualTo(job.run(range).columns());
    }
  }
}
