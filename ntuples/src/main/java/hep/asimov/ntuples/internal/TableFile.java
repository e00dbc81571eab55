package hep.asimov.ntuples.internal;

import hep.asimov.internal.Names;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file of one format, holding any number of tables. It keeps nothing open between calls. */
public interface TableFile {
  /** A table's name (empty where the format has none), size and columns. */
  record Summary(String name, long rows, List<Column> columns) {}

  /** What a file holds; {@code others} counts the objects that are not tables, by kind. */
  record Contents(String format, List<Summary> tables, Map<String, Integer> others) {
    /** As in "3 histogram1d, 1 cloud2d". */
    public String describeOthers() {
      return Names.list(
          others.entrySet().stream().map(kind -> kind.getValue() + " " + kind.getKey()).toList());
    }
  }

  /** Lists the file, reading all of it if that is the only way to count rows. */
  Contents contents() throws IOException;

  /** The named table, or the only one. */
  Table table(@Nullable String name) throws IOException;
}
