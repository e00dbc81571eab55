package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableChoice;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A ROOT file: directories of objects, of which trees and RNTuples are tables. */
public final class RootFile implements TableFile {
  private static final Set<String> TREES = Set.of("TTree", "TNtuple", "TNtupleD");
  private static final Set<String> RNTUPLES =
      Set.of("ROOT::RNTuple", "ROOT::Experimental::RNTuple");
  private static final int FIRST_LARGE_VERSION = 1_000_000;
  private static final int HEADER_BYTES = 64;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_PATH_LENGTH = 4096;

  private final Path path;
  private final Map<String, Key> tables = new LinkedHashMap<>();
  private final Map<String, Integer> others = new TreeMap<>();
  private final Set<Long> visited = new HashSet<>();

  /** Where the file describes its classes. */
  private long descriptions;

  private RootFile(Path path) {
    this.path = path;
  }

  public static TableFile open(Path path) throws IOException {
    RootFile root = new RootFile(path);
    try (RandomFile file = new RandomFile(path)) {
      root.readDirectory(file, root.readHeader(file), "", 0);
    }
    return root;
  }

  @Override
  public Contents contents() {
    List<Summary> summaries = new ArrayList<>();
    tables.forEach((name, key) -> summaries.add(table(name, key).summary(name)));
    return new Contents("ROOT", summaries, others);
  }

  @Override
  public Table table(@Nullable String wanted) {
    String held = new Contents("", List.of(), others).describeOthers();
    String name = TableChoice.choose(path.toString(), List.copyOf(tables.keySet()), wanted, held);
    return table(name, Objects.requireNonNull(tables.get(name)));
  }

  private ColumnarTable table(String name, Key key) {
    return TREES.contains(key.className())
        ? ColumnarTable.open(
            path + ", tree " + name,
            path,
            file -> new Tree(file, key, new ClassDescriptions(file, descriptions)))
        : ColumnarTable.open(path + ", RNTuple " + name, path, file -> new RNTuple(file, key));
  }

  /** Returns the position of the top directory. */
  private long readHeader(RandomFile file) throws IOException {
    if (file.size() < HEADER_BYTES) {
      throw new EOFException();
    }
    Bytes in = Bytes.big(file.read(0, HEADER_BYTES));
    in.skip("root".length());
    boolean large = in.int32() >= FIRST_LARGE_VERSION;
    long begin = in.int32();
    if (Key.position(in, large) > file.size()) {
      throw new EOFException();
    }
    Key.position(in, large); // The list of free segments, whose size and count follow.
    in.skip(2 * Integer.BYTES);
    long top = begin + in.int32();
    in.skip(1 + Integer.BYTES); // The size of a position, and the compression.
    descriptions = Key.position(in, large);
    return top;
  }

  private void readDirectory(RandomFile file, long position, String prefix, int depth)
      throws IOException {
    check(
        visited.add(position) && depth < MAX_DEPTH && prefix.length() < MAX_PATH_LENGTH,
        "the directories form a loop");
    for (Key key : latestKeys(file, position, depth == 0)) {
      String kind = key.className();
      if (kind.equals("TDirectory") || kind.equals("TDirectoryFile")) {
        readDirectory(
            file, key.position() + key.headerSize(), prefix + key.name() + "/", depth + 1);
      } else if (TREES.contains(kind) || RNTUPLES.contains(kind)) {
        tables.put(prefix + key.name(), key);
      } else {
        others.merge(kind, 1, Integer::sum);
      }
    }
  }

  /** An earlier cycle of a name is a backup from before the object was complete. */
  private static List<Key> latestKeys(RandomFile file, long directory, boolean top)
      throws IOException {
    Bytes in = Bytes.big(file.readUpTo(directory, HEADER_BYTES));
    boolean large = in.uint16() > Key.LAST_SMALL_VERSION;
    in.skip(2 * Integer.BYTES); // Two dates.
    int size = in.int32();
    in.skip(Integer.BYTES + 2L * (large ? Long.BYTES : Integer.BYTES));
    long position = Key.position(in, large);
    if (position == 0) {
      if (top) {
        throw new FormatException(
            "the file was never closed, so it lists no objects; write it again, or recover it"
                + " with ROOT");
      }
      return List.of();
    }
    Bytes list = Bytes.big(file.read(position, size));
    list.seek(Key.read(list).headerSize());
    Map<String, Key> keys = new LinkedHashMap<>();
    for (int left = list.int32(); left > 0; left--) {
      Key key = Key.read(list);
      keys.merge(key.name(), key, (a, b) -> a.cycle() >= b.cycle() ? a : b);
    }
    return List.copyOf(keys.values());
  }
}
