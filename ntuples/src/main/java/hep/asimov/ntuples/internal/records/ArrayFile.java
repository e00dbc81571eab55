package hep.asimov.ntuples.internal.records;

import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.Table;
import hep.asimov.ntuples.internal.TableChoice;
import hep.asimov.ntuples.internal.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file of arrays, HDF5 or NumPy, as tables. */
public record ArrayFile(Path path, String format, ArrayCatalog.Opener opener) implements TableFile {
  @Override
  public Contents contents() throws IOException {
    try (ArrayCatalog catalog = opener.open()) {
      return new Contents(
          format,
          catalog.tables().stream()
              .map(table -> new Summary(table.path(), table.rows(), table.columns()))
              .toList(),
          catalog.others());
    }
  }

  @Override
  public Table table(@Nullable String wanted) throws IOException {
    try (ArrayCatalog catalog = opener.open()) {
      ArrayGroup chosen = choose(catalog, wanted);
      Limits.checkColumns(chosen.columns().size());
      String name =
          chosen.path().length() > 1 ? path + ", table " + chosen.path() : path.toString();
      return new RecordTable(name, path, chosen, opener, again -> choose(again, wanted));
    }
  }

  /** The name of a plain array stands for those of its group that are as long. */
  private ArrayGroup choose(ArrayCatalog catalog, @Nullable String wanted) {
    List<ArrayGroup> tables = catalog.tables();
    List<String> paths = tables.stream().map(ArrayGroup::path).toList();
    if (paths.equals(List.of(""))) {
      return tables.get(0);
    }
    if (TableChoice.matches(paths, wanted).isEmpty()) {
      for (ArrayGroup table : tables) {
        for (StoredArray array : table.arrays()) {
          if (TableChoice.isExact(array.path(), wanted)) {
            return new ArrayGroup(table.path(), array.rows(), table.arrays());
          }
        }
      }
    }
    Map<String, Integer> others = catalog.others();
    String held = new Contents(format, List.of(), others).describeOthers();
    return tables.get(paths.indexOf(TableChoice.choose(path.toString(), paths, wanted, held)));
  }
}
