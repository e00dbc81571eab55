package hep.asimov.analysis.internal.input;

import hep.asimov.aida.internal.read.AidaFile;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.parquet.ParquetFile;
import hep.asimov.ntuples.internal.root.RootFile;
import hep.asimov.ntuples.internal.text.Encodings;
import hep.asimov.ntuples.internal.text.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes. */
public final class Formats {
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\211HDF", "an HDF5 file",
          "\223NUMPY", "a NumPy array",
          "ARROW1", "an Arrow (Feather) file",
          "\200\4\225", "a Python pickle",
          "\200\5\225", "a Python pickle",
          "\320\317\21\340", "an Excel workbook",
          "BZh9", "compressed with bzip2",
          "%PDF", "a PDF document");
  private static final String READABLE = "ntuples are read from AIDA, CSV, Parquet and ROOT files";

  /** A file's reader, and how the file is packed. */
  record Opened(TableFile reader, String packing) {}

  private Formats() {}

  public static Table table(Path file, @Nullable String tuple) {
    try {
      return open(file).reader().table(tuple);
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    }
  }

  static Opened open(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw Globs.missing(file);
    }
    if (!Files.isRegularFile(file)) {
      throw new FormatException(
          Files.isDirectory(file)
              ? "this is a folder; name a file, or several with a pattern such as *.csv"
              : "this is not a regular file; ntuples are read more than once, so save it first");
    }
    Source source = Source.of(file);
    return source.head().startsWith("PK\3\4") && source.packing().isEmpty()
        ? new Opened(archive(source), "zip")
        : new Opened(reader(source), source.packing());
  }

  private static TableFile reader(Source source) throws IOException {
    String head = source.head();
    // Told here, so that other formats never load these readers. A table may start with "root".
    if (head.startsWith("root\0")) {
      return RootFile.open(unpacked(source, "ROOT"));
    }
    if (head.matches("(?s)PAR[1E].{0,256}[\\x00-\\x08\\x15].*")) {
      return ParquetFile.open(unpacked(source, "Parquet"));
    }
    if (AidaFile.recognises(source)) {
      return AidaFile.of(source);
    }
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (head.startsWith(foreign.getKey())) {
        throw new FormatException("this is " + foreign.getValue() + "; " + READABLE);
      }
    }
    if (head.startsWith("version https://git-lfs")) {
      throw new FormatException("this is a Git LFS pointer; get the data with 'git lfs pull'");
    }
    if (Encodings.head(source).chars().anyMatch(c -> c < '\t')) {
      throw new FormatException("this binary format is unknown; " + READABLE);
    }
    return TextTable.open(source);
  }

  private static Path unpacked(Source source, String format) throws FormatException {
    if (!source.packing().isEmpty()) {
      throw new FormatException(
          "this is a " + format + " file packed with " + source.packing() + "; unpack it first");
    }
    return source.file();
  }

  private static TableFile archive(Source zip) throws IOException {
    List<String> names = zip.entryNames();
    if (names.contains("[Content_Types].xml") || names.contains("mimetype")) {
      throw new FormatException("this is a spreadsheet or office document; save it as CSV");
    }
    return names.size() == 1 ? reader(zip.entry(names.get(0))) : AidaFile.ofArchive(zip, names);
  }
}
