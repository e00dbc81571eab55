package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.JsonDocument;
import hep.asimov.file.internal.JsonPatch;
import hep.asimov.file.internal.Sources;
import hep.asimov.internal.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Applies the key "patch": JSON Patches, and one point of a patch set. */
final class Patches {
  private final Path workspace;
  private final Optional<Entry> point;
  private final Sources sources;
  private final List<Notice> notices;
  private boolean pointUsed;

  Patches(Path workspace, Optional<Entry> point, Sources sources, List<Notice> notices) {
    this.workspace = workspace;
    this.point = point;
    this.sources = sources;
    this.notices = notices;
  }

  /** Each item is a file, or an operation that is written out. */
  Entry apply(Entry document, Optional<Entry> patches) {
    Entry patched = document;
    for (Entry item : patches.map(Entry::items).orElse(List.of())) {
      patched =
          JsonPatch.apply(
              patched, item.hasKeys() || item.isList() ? item.items() : operations(item));
    }
    if (point.isPresent() && !pointUsed) {
      throw point.get().error("only a patch set has points, and 'patch' names none");
    }
    Parts.noteStrayObservations(patched, document, notices);
    return patched;
  }

  private List<Entry> operations(Entry name) {
    Path file = sources.resolve(sources.base, name);
    Entry patch = JsonDocument.load(file);
    if (patch.isList()) {
      return patch.list();
    }
    if (!patch.hasKeys() || patch.find("patches").isEmpty()) {
      throw patch.error(
          "this is neither a JSON Patch, which is a list, nor a patch set, which has 'patches'");
    }
    pointUsed = true;
    patch
        .find("metadata")
        .flatMap(about -> about.find("digests"))
        .filter(digests -> !WorkspaceDigest.fits(workspace, digests))
        .ifPresent(
            digest ->
                notices.add(
                    Notice.warning(
                        "patch-digest-mismatch",
                        "The patch set "
                            + file.getFileName()
                            + " was made for another workspace than "
                            + workspace.getFileName()
                            + ", or that has been changed since: their digests differ. Its signal may lie in the wrong channels.")));
    return chosen(patch.get("patches").list(), name).get("patch").list();
  }

  private Entry chosen(List<Entry> patches, Entry name) {
    List<String> names = points(patches);
    if (point.isEmpty()) {
      if (patches.size() != 1) {
        throw name.error("this is a patch set; choose its 'point' from " + Names.list(names));
      }
      return patches.get(0);
    }
    Entry wanted = point.get();
    return patches.stream()
        .filter(
            patch ->
                wanted.isList()
                    ? patch
                        .get("metadata")
                        .find("values")
                        .filter(values -> values.plain().equals(wanted.plain()))
                        .isPresent()
                    : Parts.name(patch.get("metadata")).equals(wanted.text()))
        .findFirst()
        .orElseThrow(
            () -> {
              String text = String.join("_", wanted.texts());
              return wanted.error(
                  "the patch set has no point '" + text + "'" + Names.hint(text, names));
            });
  }

  static List<String> points(List<Entry> patches) {
    return patches.stream().map(patch -> Parts.name(patch.get("metadata"))).toList();
  }
}
