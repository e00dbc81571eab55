package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.JsonDocument;
import hep.asimov.file.internal.Sources;
import hep.asimov.model.Interpolation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the key "workspace": the file, its patches, and which tool wrote it. */
public final class WorkspaceFile {
  private WorkspaceFile() {}

  public static boolean isWorkspace(Path file) {
    return JsonDocument.hasList(file, Set.of("channels", "measurements", "observations"));
  }

  public static Workspace read(Entry entry, Sources sources) {
    Map<String, Entry> options =
        entry.hasKeys()
            ? entry.allowing("file", "patch", "point", "measurement", "histosys", "normsys").keys()
            : Map.of();
    Function<String, Optional<Entry>> option =
        key -> Optional.ofNullable(options.get(key)).filter(value -> !value.isEmpty());
    Path file = sources.resolve(sources.base, entry.hasKeys() ? entry.get("file") : entry);
    List<Notice> notices = new ArrayList<>();
    Entry document =
        new Patches(file, option.apply("point"), sources, notices)
            .apply(JsonDocument.load(file), option.apply("patch"));
    return translate(
        document,
        Measurement.of(document, option.apply("measurement")),
        file,
        option,
        sources,
        notices);
  }

  static Workspace translate(
      Entry document,
      Measurement measurement,
      Path file,
      Function<String, Optional<Entry>> option,
      Sources sources,
      List<Notice> notices) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    List<Entry> channels = Parts.named(document.get("channels"), "channel");
    boolean hnsbi = document.find("hnsbi").isPresent();
    if (!hnsbi && channels.stream().noneMatch(channel -> channel.find("type").isPresent())) {
      return new HistFactory(
              option
                      .apply("normsys")
                      .filter(code -> code.oneOf(List.of("code1", "code4")).equals("code1"))
                      .isPresent()
                  ? Interpolation.EXPONENTIAL
                  : Interpolation.POLYEXP,
              option
                      .apply("histosys")
                      .filter(code -> code.oneOf(List.of("code0", "code4p")).equals("code0"))
                      .isPresent()
                  ? Interpolation.LINEAR
                  : Interpolation.POLYEXP,
              measurement,
              notices)
          .read(document);
    }
    Stream.of("normsys", "histosys")
        .flatMap(key -> option.apply(key).stream())
        .forEach(
            code -> {
              throw code.error("this key is for pyhf workspaces only");
            });
    return hnsbi
        ? new Hnsbi(folder, sources, notices).read(document, measurement)
        : new LhcToolkit(folder, sources, notices).read(document, measurement);
  }
}
