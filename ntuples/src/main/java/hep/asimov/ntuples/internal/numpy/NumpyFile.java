package hep.asimov.ntuples.internal.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.ZipEntryStream;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.records.ArrayCatalog;
import hep.asimov.ntuples.internal.records.ArrayFile;
import hep.asimov.ntuples.internal.records.ArrayGroup;
import hep.asimov.ntuples.internal.records.Shapes;
import hep.asimov.ntuples.internal.records.StoredArray;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One array in a .npy file, or several by name in a .npz archive. */
public final class NumpyFile {
  private static final String MAGIC = "\223NUMPY";
  private static final String SUFFIX = ".npy";
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final int MAX_HEADERS_BYTES = 8 << 20;
  private static final int MAX_ARRAYS = 10_000;

  /** A plain array has no name of its own, and its file's would differ along a chain of them. */
  private static final String ONLY_COLUMN = "values";

  private long headerBytes;

  private NumpyFile() {}

  public static TableFile open(Source source) {
    return new ArrayFile(
        source.file(),
        "NumPy array",
        () -> {
          StoredArray array = new NumpyFile().read(ONLY_COLUMN, source::open);
          return array == null
              ? new ArrayCatalog(List.of(), Map.of("single value", 1), () -> {})
              : new ArrayCatalog(
                  List.of(new ArrayGroup("", array.rows(), List.of(array))), Map.of(), () -> {});
        });
  }

  public static TableFile openArchive(Path path) {
    return new ArrayFile(
        path,
        "NumPy archive",
        () -> {
          ZipFile zip = new ZipFile(path.toFile(), ISO_8859_1);
          try {
            return new NumpyFile().list(zip);
          } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
          }
        });
  }

  private ArrayCatalog list(ZipFile zip) throws IOException {
    if (zip.size() > MAX_ARRAYS) {
      throw new FormatException("the archive has more arrays than the limit of " + MAX_ARRAYS);
    }
    List<StoredArray> arrays = new ArrayList<>();
    Map<String, Integer> others = new TreeMap<>();
    for (String name : zip.stream().map(ZipEntry::getName).toList()) {
      if (name.endsWith(SUFFIX) && !name.startsWith("__MACOSX/")) {
        String path = "/" + name.substring(0, name.length() - SUFFIX.length());
        StoredArray array = read(path, () -> ZipEntryStream.within(zip, name));
        if (array == null) {
          others.merge("single value", 1, Integer::sum);
        } else {
          arrays.add(array);
        }
      }
    }
    return new ArrayCatalog(ArrayGroup.tables(arrays), others, zip);
  }

  /** Null for an array without axes. */
  private @Nullable StoredArray read(String path, StoredArray.Content file) throws IOException {
    List<?> header;
    int start;
    try (InputStream in = file.open()) {
      Bytes lead = Bytes.little(take(in, MAGIC.length() + 2));
      FormatException.check(
          new String(lead.array(MAGIC.length()), ISO_8859_1).equals(MAGIC),
          "an array has no header");
      int version = lead.uint8();
      if (version < 1 || version > 3) {
        throw FormatException.unsupported("version " + version + " of NumPy's format");
      }
      int length =
          version == 1 ? Bytes.little(take(in, 2)).uint16() : Bytes.little(take(in, 4)).int32();
      headerBytes += length;
      if (length < 0 || length > MAX_HEADER_BYTES || headerBytes > MAX_HEADERS_BYTES) {
        throw new FormatException(
            "the arrays' headers are past the limit of 1 MB each, or 8 MB in all");
      }
      header = PythonLiteral.items(new String(take(in, length), version == 3 ? UTF_8 : ISO_8859_1));
      start = MAGIC.length() + (version == 1 ? 4 : 6) + length;
    }
    NumpyType type = NumpyType.of(value(header, "descr"));
    long[] shape = NumpyType.shape(value(header, "shape"));
    if (shape.length == 0) {
      return null;
    }
    ColumnMajorStream.Opener data =
        offset -> {
          InputStream in = file.open();
          try {
            in.skipNBytes(start + offset);
          } catch (IOException e) {
            in.close();
            throw e;
          }
          return in;
        };
    boolean transposed =
        value(header, "fortran_order").equals(true) && Shapes.product(shape, 1) > 1;
    return StoredArray.of(
        path,
        shape,
        type.bytes(),
        type.fields(),
        () -> transposed ? new ColumnMajorStream(shape, type.bytes(), data) : data.open(0));
  }

  private static Object value(List<?> header, String key) throws FormatException {
    for (int i = 0; i + 1 < header.size(); i += 2) {
      if (header.get(i).equals(key)) {
        return header.get(i + 1);
      }
    }
    throw FormatException.damaged("the array's header has no '" + key + "'");
  }

  private static byte[] take(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return bytes;
  }
}
