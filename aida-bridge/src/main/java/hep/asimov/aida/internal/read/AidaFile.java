package hep.asimov.aida.internal.read;

import hep.asimov.ntuples.internal.Source;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableChoice;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.text.Encodings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An AIDA file: one XML or binary document, or a zip archive of them. */
public final class AidaFile implements TableFile {
  /** Opening looks past a tuple this small for rivals; after a longer one, reading does. */
  private static final int LOOK_AHEAD_ROWS = 5_000;

  private final String name;
  private final List<Source> documents;

  public AidaFile(String name, List<Source> documents) {
    this.name = name;
    this.documents = List.copyOf(documents);
  }

  /** Whether the bytes start as text XML or JAIDA's binary XML does. */
  public static boolean recognises(Source source) {
    String text = Encodings.head(source).stripLeading();
    return BinaryElements.recognises(source.head())
        || Stream.of("<?xml", "<!DOCTYPE", "<!--", "<aida", "<html").anyMatch(text::startsWith);
  }

  @Override
  public Contents contents() throws IOException {
    List<Summary> tables = new ArrayList<>();
    try (Tuples tuples = new Tuples(documents)) {
      for (TupleHeader header = tuples.next(); header != null; header = tuples.next()) {
        tables.add(new Summary(header.path(), tuples.skipRows(Long.MAX_VALUE), header.columns()));
      }
      boolean binary = BinaryElements.recognises(documents.get(0).head());
      return new Contents(binary ? "AIDA binary XML" : "AIDA XML", tables, tuples.others());
    }
  }

  @Override
  public Table table(@Nullable String wanted) throws IOException {
    Map<String, TupleHeader> candidates = new HashMap<>();
    try (Tuples tuples = new Tuples(documents)) {
      for (TupleHeader header = tuples.next(); header != null; header = tuples.next()) {
        List<String> path = List.of(header.path());
        if (TableChoice.isExact(header.path(), wanted)) {
          return new AidaTuple(name, documents, header, wanted, true);
        }
        if (TableChoice.matches(path, wanted).isEmpty()) {
          continue;
        }
        candidates.put(header.path(), header);
        if (candidates.size() == 1 && tuples.skipRows(LOOK_AHEAD_ROWS) == LOOK_AHEAD_ROWS) {
          return new AidaTuple(name, documents, header, wanted, false);
        }
      }
      String others = new Contents("", List.of(), tuples.others()).describeOthers();
      String path = TableChoice.choose(name, tuples.paths(), wanted, others);
      return new AidaTuple(
          name, documents, Objects.requireNonNull(candidates.get(path)), wanted, true);
    }
  }
}
