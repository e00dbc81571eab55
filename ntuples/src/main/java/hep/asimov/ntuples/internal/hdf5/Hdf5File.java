package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import hep.asimov.ntuples.internal.records.ArrayCatalog;
import hep.asimov.ntuples.internal.records.ArrayFile;
import hep.asimov.ntuples.internal.records.ArrayGroup;
import hep.asimov.ntuples.internal.records.StoredArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** An HDF5 file. Compound data sets, groups of plain ones and pandas' frames are its tables. */
public final class Hdf5File {
  private static final int MAX_DEPTH = 100;

  private final List<ArrayGroup> tables = new ArrayList<>();
  private final Map<String, Integer> others = new TreeMap<>();
  private final Set<Long> visited = new HashSet<>();
  private int objects;

  private Hdf5File() {}

  /** Reads the file whose superblock starts at {@code base}. */
  public static TableFile open(Path path, long base) {
    return new ArrayFile(
        path,
        "HDF5",
        () -> {
          RandomFile bytes = new RandomFile(path);
          try {
            OpenHdf5 file = new OpenHdf5(bytes, base);
            Hdf5File listing = new Hdf5File();
            listing.visited.add(file.root);
            listing.add(new ObjectHeader(file, file.root), "/", 0);
            return new ArrayCatalog(listing.tables, listing.others, file);
          } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
          }
        });
  }

  private void add(ObjectHeader group, String path, int depth) throws IOException {
    FormatException.check(depth < MAX_DEPTH, "the groups are nested too deep");
    Links children = new Links(group);
    objects += children.names().size();
    Limits.checkColumns(objects);
    ArrayGroup frame = new PandasFrame(new Attributes(group), children, path).table();
    if (frame != null) {
      tables.add(frame);
    }
    List<StoredArray> arrays = new ArrayList<>();
    for (String name : children.names()) {
      String inner = (depth == 0 ? "" : path) + "/" + name;
      ObjectHeader child = children.get(name);
      if (child == null) {
        others.merge("link", 1, Integer::sum);
      } else if (child.isGroup()) {
        boolean hidden = name.startsWith("_i_") || (frame != null && name.equals("meta"));
        if (!hidden && visited.add(child.address)) {
          add(child, inner, depth + 1);
        }
      } else if (child.isDataSet() && frame == null) {
        DataSet data = new DataSet(child);
        if (data.shape.length == 0) {
          others.merge("single value", 1, Integer::sum);
        } else {
          arrays.add(data.array(inner));
        }
      }
    }
    tables.addAll(ArrayGroup.tables(arrays));
  }
}
