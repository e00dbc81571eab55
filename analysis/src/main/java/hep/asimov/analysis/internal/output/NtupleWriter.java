package hep.asimov.analysis.internal.output;

import hep.asimov.aida.internal.AidaObject;
import hep.asimov.aida.internal.AidaXmlWriter;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.ntuples.internal.CsvWriter;
import hep.asimov.report.internal.OutputFiles;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes columns in the format that a file's extension names. */
public final class NtupleWriter {
  private NtupleWriter() {}

  public static String extension(Path file) {
    return Stream.of(".aida", ".csv")
        .filter(file.toString().toLowerCase(Locale.ROOT)::endsWith)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file + ": the extension gives the format, and must be .aida or .csv"));
  }

  /** A CSV file has no tuple and no title, and its annotations are leading comments. */
  public static OutputFiles.Content of(
      Path file, String tuple, String title, Map<String, String> annotations, Columns columns) {
    if (extension(file).equals(".aida")) {
      return out ->
          AidaXmlWriter.write(
              List.of(new AidaObject.Tuple(tuple, title, annotations, columns)), out);
    }
    return out -> {
      Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
      CsvWriter.write(
          writer,
          annotations.entrySet().stream().map(one -> one.getKey() + ": " + one.getValue()).toList(),
          columns);
      writer.flush();
    };
  }
}
