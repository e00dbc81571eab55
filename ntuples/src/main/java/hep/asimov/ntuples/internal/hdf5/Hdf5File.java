package hep.asimov.ntuples.internal.hdf5;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.Limits;
import hep.asimov.ntuples.internal.TableFile;
import hep.asimov.ntuples.internal.records.ArrayCatalog;
import hep.asimov.ntuples.internal.records.ArrayFile;
import hep.asimov.ntuples.internal.records.ArrayGroup;
import hep.asimov.ntuples.internal.records.StoredArray;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** An HDF5 file. Compound data sets, groups of plain ones and pandas' frames are its tables. */
public final class Hdf5File {
  private static final int MAX_DEPTH = 100;

  private final OpenHdf5 file;
  private final List<ArrayGroup> tables = new ArrayList<>();
  private final Map<String, Integer> others = new TreeMap<>();
  private final Set<Long> visited = new HashSet<>();
  private int objects;

  private Hdf5File(OpenHdf5 file) {
    this.file = file;
  }

  public static TableFile open(Path path) {
    return new ArrayFile(
        path,
        "HDF5",
        () -> {
          OpenHdf5 file = new OpenHdf5(path);
          try {
            Hdf5File listing = new Hdf5File(file);
            listing.add(file.root, "/", 0);
            return new ArrayCatalog(listing.tables, listing.others, file);
          } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
          }
        });
  }

  private void add(Group group, String path, int depth) throws IOException {
    FormatException.check(depth < MAX_DEPTH, "the groups are nested too deep");
    Map<String, Node> children = file.call(group::getChildren);
    objects += children.size();
    Limits.checkColumns(objects);
    ArrayGroup frame =
        file.call(() -> Optional.ofNullable(new PandasFrame(file, group, path).table()))
            .orElse(null);
    if (frame != null) {
      tables.add(frame);
    }
    List<StoredArray> arrays = new ArrayList<>();
    for (Map.Entry<String, Node> child : children.entrySet()) {
      String name = child.getKey();
      String inner = (depth == 0 ? "" : path) + "/" + name;
      Node node = child.getValue();
      if (node.isLink()) {
        // Not followed: its target has a name of its own, or lies in another file.
        others.merge("link", 1, Integer::sum);
      } else if (node instanceof Group subgroup) {
        boolean hidden = name.startsWith("_i_") || (frame != null && name.equals("meta"));
        if (!hidden && visited.add(node.getAddress())) {
          add(subgroup, inner, depth + 1);
        }
      } else if (node instanceof Dataset data && frame == null) {
        if (data.isScalar()) {
          others.merge("single value", 1, Integer::sum);
        } else {
          arrays.add(file.call(() -> DataSets.array(file, data, inner)));
        }
      }
    }
    tables.addAll(ArrayGroup.tables(arrays));
  }
}
