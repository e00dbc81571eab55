package hep.asimov.aida.internal;

import hep.aida.IAnalysisFactory;
import hep.aida.IAnnotation;
import hep.aida.IBaseHistogram;
import hep.aida.IDataPointSet;
import hep.aida.IFunction;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.data.InputException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Puts objects into a live tree under the paths that they have in a file. */
public final class TreePublisher {
  private final ITree tree;
  private final String prefix;

  private TreePublisher(ITree tree, String folder) {
    this.tree = tree;
    String absolute = AidaNames.absolute(folder);
    prefix = absolute.equals("/") ? "" : absolute;
  }

  /**
   * Replaces what was last published in {@code folder}, a path from the tree's root. Other objects
   * and the current directory stay. Beside each "scan…_points" comes a "scan…_function".
   *
   * @throws InputException if another object is in the way; the tree is then unchanged
   */
  public static void publish(
      List<AidaObject> objects, IAnalysisFactory factory, ITree tree, String folder) {
    new TreePublisher(tree, folder).replace(objects, new LiveObjects(factory, tree));
  }

  private void replace(List<AidaObject> objects, LiveObjects live) {
    List<String> paths = AidaNames.paths(objects);
    Set<String> stale = published();
    paths.forEach(path -> requireRoom(prefix + path, stale));
    stale.forEach(tree::rm);
    for (int i = 0; i < objects.size(); i++) {
      String path = prefix + paths.get(i);
      tree.mkdirs(AidaNames.folder(path));
      live.create(path, objects.get(i), AidaNames.annotation(objects.get(i), paths.get(i)));
    }
    for (int i = 0; i < objects.size(); i++) {
      String path = prefix + paths.get(i);
      Optional<String> script = ScanFunction.script(path, objects.get(i));
      if (script.isPresent() && list(ScanFunction.pathBeside(path)).isEmpty()) {
        live.createFunction(ScanFunction.pathBeside(path), objects.get(i).title(), script.get());
      }
    }
    stale.forEach(this::removeEmptiedFolders);
  }

  /** Ours are those whose mark gives the place they are in, so a copy or a moved one is not. */
  private Set<String> published() {
    Set<String> ours = new LinkedHashSet<>();
    List<String> below = list(prefix.isEmpty() ? "/" : prefix).orElse(List.of());
    for (String path : below) {
      if (mark(path).filter(mark -> path.equals(prefix + mark)).isPresent()) {
        ours.add(path);
        // A function carries no mark, since JAIDA drops its annotation on reading a file.
        if (ScanFunction.isScanPoints(path) && isFunction(ScanFunction.pathBeside(path))) {
          ours.add(ScanFunction.pathBeside(path));
        }
      }
    }
    return ours;
  }

  private void requireRoom(String path, Set<String> stale) {
    for (String place = path; !place.equals("/"); place = AidaNames.folder(place)) {
      boolean taken = place.equals(path) ? list(place).isPresent() : find(place).isPresent();
      if (taken && !stale.contains(place)) {
        throw new InputException(
            "AIDA tree, "
                + place
                + ": something that Asimov did not put there is in the way of the results;"
                + " move it, or choose another folder");
      }
    }
  }

  private void removeEmptiedFolders(String removed) {
    for (String folder = AidaNames.folder(removed);
        folder.length() > prefix.length() + 1
            && list(folder).filter(List::isEmpty).isPresent()
            && !tree.pwd().equals(folder);
        folder = AidaNames.folder(folder)) {
      tree.rmdir(folder);
    }
  }

  private boolean isFunction(String path) {
    return find(path).filter(IFunction.class::isInstance).isPresent();
  }

  private Optional<String> mark(String path) {
    return find(path)
        .flatMap(TreePublisher::annotation)
        .filter(
            items ->
                IntStream.range(0, items.size()).anyMatch(i -> AidaNames.MARK.equals(items.key(i))))
        .map(items -> items.value(AidaNames.MARK));
  }

  private static Optional<IAnnotation> annotation(Object object) {
    if (object instanceof IBaseHistogram histogram) {
      return Optional.ofNullable(histogram.annotation());
    }
    if (object instanceof IDataPointSet points) {
      return Optional.ofNullable(points.annotation());
    }
    return object instanceof ITuple tuple
        ? Optional.ofNullable(tuple.annotation())
        : Optional.empty();
  }

  /** Empty for a folder, or where there is nothing; AIDA can only be asked by trying. */
  private Optional<Object> find(String path) {
    try {
      return Optional.ofNullable(tree.find(path));
    } catch (IllegalArgumentException absent) {
      return Optional.empty();
    }
  }

  /** All paths below a folder, or an object's own; empty where there is nothing. */
  private Optional<List<String>> list(String path) {
    try {
      return Optional.of(Arrays.asList(tree.listObjectNames(path, true)));
    } catch (IllegalArgumentException absent) {
      return Optional.empty();
    }
  }
}
