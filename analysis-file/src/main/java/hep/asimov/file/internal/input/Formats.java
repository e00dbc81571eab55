package hep.asimov.file.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hep.asimov.aida.internal.read.AidaFile;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.hdf5.Hdf5File;
import hep.asimov.ntuples.internal.numpy.NumpyFile;
import hep.asimov.ntuples.internal.parquet.ParquetFile;
import hep.asimov.ntuples.internal.parquet.ParquetFolder;
import hep.asimov.ntuples.internal.root.RootFile;
import hep.asimov.ntuples.internal.text.Encodings;
import hep.asimov.ntuples.internal.text.TextTable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first bytes. */
public final class Formats {
  private static final Map<String, String> FOREIGN =
      Map.of(
          "ARROW1", "an Arrow (Feather) file",
          "\200\4\225", "a Python pickle",
          "\200\5\225", "a Python pickle",
          "\320\317\21\340", "an Excel workbook",
          "BZh9", "compressed with bzip2",
          "%PDF", "a PDF document");
  private static final String READABLE =
      "ntuples are read from AIDA, CSV, HDF5, NumPy, Parquet and ROOT files";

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

  /** The files that a sample's path stands for: itself, or the data files of a folder. */
  public static List<Path> files(Path path) {
    return Files.isDirectory(path) ? new ParquetFolder(path).files() : List.of(path);
  }

  /** One table for each of {@link #files}. */
  static List<Table> tables(Path path, @Nullable String tuple) {
    return Files.isDirectory(path) ? new ParquetFolder(path).tables() : List.of(table(path, tuple));
  }

  static Opened open(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw Globs.missing(file);
    }
    if (Files.isDirectory(file)) {
      return new Opened(new ParquetFolder(file), "");
    }
    if (!Files.isRegularFile(file)) {
      throw new FormatException(
          "this is not a regular file; ntuples are read more than once, so save it first");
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
    long superblock = hdf5Start(source);
    if (superblock >= 0) {
      return Hdf5File.open(unpacked(source, "HDF5"), superblock);
    }
    if (head.startsWith("\223NUMPY")) {
      return NumpyFile.open(source);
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

  /** Negative for another format. A block of the user's own, of 2^n bytes, may come first. */
  private static long hdf5Start(Source source) throws IOException {
    String signature = "\211HDF\r\n\032\n";
    if (!source.packing().isEmpty()) {
      return source.head().indexOf(signature);
    }
    try (RandomAccessFile file = new RandomAccessFile(source.file().toFile(), "r")) {
      byte[] found = new byte[signature.length()];
      for (long at = 0; at + found.length <= file.length(); at = Math.max(512, 2 * at)) {
        file.seek(at);
        file.readFully(found);
        if (new String(found, ISO_8859_1).equals(signature)) {
          return at;
        }
      }
    }
    return -1;
  }

  private static Path unpacked(Source source, String format) throws FormatException {
    if (!source.packing().isEmpty()) {
      throw new FormatException(
          "this " + format + " file is packed with " + source.packing() + "; unpack it first");
    }
    return source.file();
  }

  private static TableFile archive(Source zip) throws IOException {
    List<String> names = zip.entryNames();
    if (names.contains("[Content_Types].xml") || names.contains("mimetype")) {
      throw new FormatException("this is a spreadsheet or office document; save it as CSV");
    }
    if (!names.isEmpty() && names.stream().allMatch(name -> name.endsWith(".npy"))) {
      return NumpyFile.openArchive(zip.file());
    }
    return names.size() == 1 ? reader(zip.entry(names.get(0))) : AidaFile.ofArchive(zip, names);
  }
}
