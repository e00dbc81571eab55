package hep.asimov.ntuples.internal.parquet;

import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.columnar.ColumnarTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file: one table. Parquet's own Java reader needs Hadoop or stand-ins for its classes,
 * which would clash with the real ones on a cluster, and it allocates whatever a file declares.
 */
public final class ParquetFile implements TableFile {
  private final ColumnarTable table;

  private ParquetFile(ColumnarTable table) {
    this.table = table;
  }

  public static TableFile open(Path path) {
    return new ParquetFile(ColumnarTable.open(path.toString(), path, Footer::new));
  }

  @Override
  public Contents contents() {
    return new Contents("Parquet", List.of(table.summary("")), Map.of());
  }

  @Override
  public Table table(@Nullable String name) {
    return table;
  }
}
