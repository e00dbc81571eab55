package hep.asimov.aida.internal;

import hep.aida.IAnalysisFactory;
import hep.aida.IFunction;
import hep.aida.ITree;
import hep.asimov.data.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Puts objects into a live tree under the paths that they have in a file. */
public final class TreePublisher {
  private final ITree tree;
  private final LiveObjects live;
  private final String prefix;
  private final Map<String, Throwable> failures = new LinkedHashMap<>();

  private TreePublisher(IAnalysisFactory factory, ITree tree, String folder) {
    live = new LiveObjects(factory, tree);
    this.tree = tree;
    String absolute = AidaNames.absolute(folder);
    prefix = absolute.equals("/") ? "" : absolute;
  }

  /**
   * Replaces what was last published in {@code folder}, a path from the tree's root. Other objects
   * and the current directory stay. Beside each "scan…_points" comes a "scan…_function".
   *
   * @throws InputException if another object is in the way; the tree is then unchanged
   * @throws IllegalStateException if the host failed on some objects; the others are in the tree
   */
  public static void publish(
      List<AidaObject> objects, IAnalysisFactory factory, ITree tree, String folder) {
    new TreePublisher(factory, tree, folder).replace(objects);
  }

  private void replace(List<AidaObject> objects) {
    List<String> paths = AidaNames.paths(objects);
    Set<String> earlier = published();
    paths.forEach(path -> requireRoom(prefix + path, earlier));
    Set<String> gone = new LinkedHashSet<>(earlier);
    paths.forEach(path -> gone.remove(prefix + path));
    gone.forEach(path -> attempt(path, () -> live.remove(path)));
    for (int i = 0; i < objects.size(); i++) {
      AidaObject object = objects.get(i);
      String path = prefix + paths.get(i);
      Map<String, String> annotation = AidaNames.annotation(object, paths.get(i));
      attempt(path, () -> put(path, object, annotation, earlier.contains(path)));
    }
    for (int i = 0; i < objects.size(); i++) {
      addFunction(prefix + paths.get(i), objects.get(i));
    }
    gone.forEach(this::removeEmptiedFolders);
    reportFailures();
  }

  private void put(String path, AidaObject object, Map<String, String> annotation, boolean exists) {
    if (exists) {
      if (live.refill(path, object, annotation)) {
        return;
      }
      live.remove(path);
    }
    makeFolder(AidaNames.folder(path));
    live.create(path, object, annotation);
  }

  private void addFunction(String pointsPath, AidaObject points) {
    Optional<String> script = ScanFunction.script(pointsPath, points);
    if (script.isPresent() && !failures.containsKey(pointsPath)) {
      String path = ScanFunction.pathBeside(pointsPath);
      if (list(path).isEmpty()) {
        attempt(path, () -> live.createFunction(path, points.title(), script.get()));
      }
    }
  }

  /** One level at a time: mkdirs announces only the last, and JAS3 would not show the others. */
  private void makeFolder(String folder) {
    if (!folder.equals("/") && !isFolder(folder)) {
      makeFolder(AidaNames.folder(folder));
      tree.mkdir(folder);
    }
  }

  /** An object that the host fails on is taken out, so that neither old nor half of it remains. */
  private void attempt(String path, Runnable change) {
    try {
      change.run();
    } catch (RuntimeException | LinkageError failure) {
      failures.put(path, failure);
      try {
        find(path).ifPresent(left -> tree.rm(path));
      } catch (RuntimeException stuck) {
        failure.addSuppressed(stuck);
      }
    }
  }

  private void reportFailures() {
    if (!failures.isEmpty()) {
      StringBuilder message = new StringBuilder("The AIDA host failed on these objects;");
      message.append(" the other results are in the tree.");
      failures.forEach((path, cause) -> message.append("\n" + path + ": " + cause));
      IllegalStateException report = new IllegalStateException(message.toString());
      failures.values().forEach(report::addSuppressed);
      throw report;
    }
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

  private boolean isFolder(String path) {
    try {
      var unused = tree.listObjectNames(path, false);
      return find(path).isEmpty();
    } catch (IllegalArgumentException absent) {
      return false;
    }
  }

  private Optional<String> mark(String path) {
    return find(path)
        .flatMap(LiveObjects::annotationOf)
        .filter(items -> LiveObjects.hasKey(items, AidaNames.MARK))
        .map(items -> items.value(AidaNames.MARK));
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
