package hep.asimov.aida.internal.read;

import hep.asimov.internal.Names;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.FormatException;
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
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An AIDA file: one XML or binary document, or a zip archive of them. */
public final class AidaFile implements TableFile {
  /** Opening looks past a tuple this small for a second match; after a longer one, reading does. */
  private static final int LOOK_AHEAD_ROWS = 5_000;

  private static final int MAX_DOCUMENTS = 1_000;

  /** JAIDA ends the name of an archive's entry with the type of its object. */
  private static final Pattern NOT_A_TUPLE =
      Pattern.compile(".*\\.I((?:Histogram|Cloud|Profile)\\dD|DataPointSet|Function|FitResult)");

  private final String name;
  private final List<Source> documents;
  private final Map<String, Integer> unopened;

  private AidaFile(String name, List<Source> documents, Map<String, Integer> unopened) {
    this.name = name;
    this.documents = documents;
    this.unopened = unopened;
  }

  public static AidaFile of(Source document) {
    return new AidaFile(document.name(), List.of(document), Map.of());
  }

  /** The AIDA documents among the named entries of a zip archive. */
  public static AidaFile ofArchive(Source zip, List<String> entries) throws IOException {
    List<Source> documents = new ArrayList<>();
    Map<String, Integer> unopened = new TreeMap<>();
    int opened = 0;
    for (String entry : entries) {
      Matcher other = NOT_A_TUPLE.matcher(entry);
      if (other.matches()) {
        unopened.merge(other.group(1), 1, Integer::sum);
      } else if (++opened > MAX_DOCUMENTS) {
        throw new FormatException(
            "the archive has more tuples and other files than the limit of " + MAX_DOCUMENTS);
      } else {
        Source document = zip.entry(entry);
        if (recognises(document)) {
          documents.add(document);
        } else if (entry.endsWith(".ITuple")) {
          throw FormatException.damaged(Failures.quote(entry) + " is not an AIDA document");
        }
      }
    }
    if (documents.isEmpty() && unopened.isEmpty()) {
      throw new FormatException(
          "this zip archive holds no AIDA objects but "
              + Names.list(entries)
              + "; unpack it first");
    }
    return new AidaFile(zip.name(), documents, unopened);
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
      boolean binary = documents.stream().anyMatch(d -> BinaryElements.recognises(d.head()));
      return new Contents(binary ? "AIDA binary XML" : "AIDA XML", tables, others(tuples));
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
      String others = new Contents("", List.of(), others(tuples)).describeOthers();
      String path = TableChoice.choose(name, tuples.paths(), wanted, others);
      return new AidaTuple(
          name, documents, Objects.requireNonNull(candidates.get(path)), wanted, true);
    }
  }

  private Map<String, Integer> others(Tuples tuples) {
    Map<String, Integer> all = new TreeMap<>(unopened);
    tuples.others().forEach((kind, count) -> all.merge(kind, count, Integer::sum));
    return all;
  }
}
