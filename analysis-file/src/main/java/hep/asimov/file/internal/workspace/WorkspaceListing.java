package hep.asimov.file.internal.workspace;

import hep.asimov.file.internal.AnalysisSpec.WorkspaceKeys;
import hep.asimov.file.internal.Entry;
import hep.asimov.file.internal.JsonDocument;
import hep.asimov.file.internal.Sources;
import hep.asimov.internal.Names;
import hep.asimov.internal.Numbers;
import hep.asimov.model.Channel;
import hep.asimov.model.Constraint;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Describes a workspace or a patch set for people. */
public final class WorkspaceListing {
  private WorkspaceListing() {}

  public static boolean canDescribe(Path file) {
    return WorkspaceFile.isWorkspace(file) || JsonDocument.hasList(file, Set.of("patches"));
  }

  public static String describe(Path file) {
    Entry document = JsonDocument.load(file);
    if (document.find("patches").isPresent()) {
      List<String> points = Patches.points(document.list("patches"));
      return file
          + ": a patch set with "
          + count(points.size(), "point")
          + "\n  "
          + String.join("\n  ", points);
    }
    Workspace workspace =
        WorkspaceFile.translate(
            document,
            Measurement.of(document, Optional.empty()),
            file,
            WorkspaceKeys.EMPTY,
            Sources.none(),
            new ArrayList<>());
    StringBuilder text = new StringBuilder(file + ": a workspace of " + workspace.format() + "\n");
    for (Entry measurement : document.list("measurements")) {
      Optional<Entry> poi = Measurement.of(document, measurement.find("name")).poi();
      text.append(
          "  measurement "
              + Parts.name(measurement)
              + poi.map(
                      name ->
                          ", of "
                              + name.text()
                              + (Workspace.isUsed(name.text(), workspace.channels())
                                  ? ""
                                  : ", which no sample has without a patch"))
                  .orElse("")
              + "\n");
    }
    workspace.channels().forEach(channel -> text.append(describe(channel)));
    text.append("  " + count(workspace.parameters().size(), "parameter") + "\n");
    workspace.parameters().stream()
        .collect(
            Collectors.groupingBy(
                WorkspaceListing::kind,
                LinkedHashMap::new,
                Collectors.mapping(Parameter::name, Collectors.toList())))
        .forEach(
            (kind, names) ->
                text.append("    " + names.size() + " " + kind + ": " + Names.list(names) + "\n"));
    workspace.notices().forEach(notice -> text.append("  warning: " + notice.text() + "\n"));
    return text.toString();
  }

  private static String describe(Channel channel) {
    int rows = channel.reference().read(List.of()).rows();
    StringBuilder text =
        new StringBuilder(
            "  channel "
                + channel.name()
                + ": "
                + count(rows, channel.isBinned() ? "bin" : "event")
                + (channel.observed().isPresent() ? ", with data" : ", without data")
                + "\n");
    for (PhysicsProcess process : channel.processes()) {
      String events =
          process
              .counts()
              .map(
                  counts ->
                      Numbers.show(Arrays.stream(counts).sum(), 4)
                          + (process.factorFormula().equals("1")
                              ? ""
                              : " * " + process.factorFormula()))
              .orElse(process.yieldFormula());
      text.append(
          "    "
              + process.name()
              + ": "
              + events.replace("`", "")
              + ", "
              + count(process.systematics().size(), "systematic")
              + (process.binFactors().isEmpty()
                  ? ""
                  : ", " + count(process.binFactors().size(), "factor") + " for each bin")
              + "\n");
    }
    return text.toString();
  }

  private static String kind(Parameter parameter) {
    return parameter.isFixed()
        ? "fixed"
        : parameter
            .constraint()
            .map(
                one ->
                    one instanceof Constraint.Poisson
                        ? "with a Poisson constraint"
                        : "with a Gaussian constraint")
            .orElse("free");
  }

  private static String count(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
