package hep.asimov.analysis.internal.train;

import hep.asimov.analysis.internal.output.EarlierResults;
import hep.asimov.analysis.internal.output.NtupleWriter;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.SimulationFile;
import hep.asimov.file.internal.TrainedFile;
import hep.asimov.file.internal.input.Formats;
import hep.asimov.internal.train.TrainedChannel;
import hep.asimov.internal.train.network.TrainingEngine;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.report.internal.OutputFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files of a trained analysis: its analysis file, and each channel's reference and networks.
 */
final class TrainedFolder {
  static final String ANALYSIS = "analysis.yaml";

  private static final String PRODUCT = "reference(_\\w+)?\\.csv|ratios(_\\w+)?\\.onnx";

  /** An earlier release's analysis has no seal, but was written right after its networks. */
  private static final long WRITING_MILLISECONDS = 2000;

  final TrainedFile file;

  private final Map<String, OutputFiles.Content> contents = new LinkedHashMap<>();

  TrainedFolder(
      SimulationFile simulation, Map<String, TrainedChannel> channels, TrainingEngine engine) {
    file = new TrainedFile(simulation, channels);
    List<String> inputs = simulation.settings().inputs();
    channels.forEach(
        (name, channel) -> {
          TrainedFile.ChannelFiles names = Objects.requireNonNull(file.files.get(name));
          byte[] graph = engine.toOnnx(channel.graph(), inputs, channel.columns());
          contents.put(names.networks(), out -> out.write(graph));
          contents.put(
              names.reference(),
              NtupleWriter.of(
                  Path.of(names.reference()),
                  "",
                  "",
                  Map.of(),
                  reference(channel, inputs, names.weight())));
        });
  }

  /**
   * Refuses a folder with an analysis or a reference that no training wrote, or that was edited.
   */
  static void check(Path directory, List<Path> inputs) {
    Path analysis = directory.resolve(ANALYSIS);
    new OutputFiles(inputs).check(analysis);
    File[] products =
        Objects.requireNonNullElse(
            directory.toFile().listFiles(file -> file.getName().matches(PRODUCT)), new File[0]);
    if (!Files.exists(analysis)) {
      if (products.length > 0) {
        throw foreign(products[0].toPath());
      }
      return;
    }
    String text = read(analysis);
    if (!text.startsWith(TrainedFile.MARK)) {
      throw foreign(analysis);
    }
    long trained = Stream.of(products).mapToLong(File::lastModified).max().orElse(0);
    if (TrainedSeal.isPresent(text)
        ? !TrainedSeal.isIntact(text)
        : analysis.toFile().lastModified() > trained + WRITING_MILLISECONDS) {
      throw new InputException(
          analysis
              + ": it was edited after its training, and will not be overwritten; choose another folder, or delete this one");
    }
  }

  /** An analysis that may have been edited, as during this training, is set aside. */
  OutputFiles addTo(OutputFiles files, Path directory) {
    Path analysis = directory.resolve(ANALYSIS);
    if (Files.exists(analysis) && !TrainedSeal.isIntact(read(analysis))) {
      files.setAside(analysis, EarlierResults.freeFolder(directory, "analysis").resolve(ANALYSIS));
    }
    contents.forEach((name, content) -> files.add(directory.resolve(name), content));
    return files.add(analysis, OutputFiles.text(TrainedSeal.sealed(file.text(directory))));
  }

  /** Opens a temporary copy. Messages name its file and references as the user will find them. */
  AnalysisFile open(Path copy) {
    Map<String, Ntuple> references = new HashMap<>();
    for (TrainedFile.ChannelFiles names : file.files.values()) {
      String name = names.reference();
      Ntuple stored = Formats.table(copy.resolve(name), null);
      Columns all = stored.read(stored.columnNames());
      Map<String, double[]> columns = new LinkedHashMap<>();
      all.columnNames().forEach(column -> columns.put(column, all.column(column)));
      references.put(
          name, Columns.of(name, all.rows(), columns, row -> name + ", line " + (row + 2)));
    }
    return AnalysisFile.load(copy.resolve(ANALYSIS), List.of(), references, ANALYSIS);
  }

  private static InputException foreign(Path file) {
    return new InputException(
        file
            + ": no training wrote this file, and it will not be overwritten; choose another folder");
  }

  private static String read(Path analysis) {
    try {
      return new String(Files.readAllBytes(analysis), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw Failures.reading(analysis.toString(), e);
    }
  }

  private static Columns reference(TrainedChannel channel, List<String> inputs, String weight) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    double[] weights = channel.referenceWeights();
    for (int j = 0; j < inputs.size(); j++) {
      float[] values = channel.referenceInputs()[j];
      columns.put(
          inputs.get(j),
          IntStream.range(0, weights.length)
              .parallel()
              .mapToDouble(row -> brief(values[row]))
              .toArray());
    }
    columns.put(weight, weights);
    return Columns.of("reference", columns);
  }

  /** A double with few digits that gives this float again, and so the event's fold. */
  private static double brief(float value) {
    double brief = Double.parseDouble(Float.toString(value));
    return (float) brief == value ? brief : value;
  }
}
