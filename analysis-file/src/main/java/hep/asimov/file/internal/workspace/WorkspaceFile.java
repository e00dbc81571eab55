package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisSpec.WorkspaceKeys;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.JsonDocument;
import hep.asimov.file.internal.Sources;
import hep.asimov.model.Interpolation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Reads the key "workspace": the file, its patches, and which tool wrote it. */
public final class WorkspaceFile {
  private WorkspaceFile() {}

  public static boolean isWorkspace(Path file) {
    return JsonDocument.hasList(file, Set.of("channels", "measurements", "observations"));
  }

  public static Workspace read(WorkspaceKeys keys, Sources sources) {
    Path file = sources.resolve(sources.base, keys.file.entry());
    List<Notice> notices = new ArrayList<>();
    Entry document =
        new Patches(file, keys.point.findEntry(), sources, notices)
            .apply(JsonDocument.load(file), keys.patch.findEntry());
    Measurement measurement = Measurement.of(document, keys.measurement.findEntry());
    return translate(document, measurement, file, keys, sources, notices);
  }

  static Workspace translate(
      Entry document,
      Measurement measurement,
      Path file,
      WorkspaceKeys keys,
      Sources sources,
      List<Notice> notices) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    List<Entry> channels = Parts.named(document.get("channels"), "channel");
    boolean hnsbi = document.find("hnsbi").isPresent();
    if (!hnsbi && channels.stream().noneMatch(channel -> channel.find("type").isPresent())) {
      return new HistFactory(
              keys.normsys.orElse("code4").equals("code1")
                  ? Interpolation.EXPONENTIAL
                  : Interpolation.POLYEXP,
              keys.histosys.orElse("code4p").equals("code0")
                  ? Interpolation.LINEAR
                  : Interpolation.POLYEXP,
              measurement,
              notices)
          .read(document);
    }
    for (var code : List.of(keys.normsys, keys.histosys)) {
      if (code.isGiven()) {
        throw code.error("this key is for pyhf workspaces only");
      }
    }
    return hnsbi
        ? new Hnsbi(folder, sources, notices).read(document, measurement)
        : new LhcToolkit(folder, sources, notices).read(document, measurement);
  }
}
