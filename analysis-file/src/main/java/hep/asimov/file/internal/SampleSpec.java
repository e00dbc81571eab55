package hep.asimov.file.internal;

import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.AnalysisSpec.SampleKeys;
import hep.asimov.file.internal.Section.Kind;
import hep.asimov.file.internal.input.FileChain;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A sample as the analysis file gives it: files, a tuple in them, defined columns, a cut and a
 * weight.
 *
 * @param ntuple the rows that pass the cut
 * @param weight a column or a formula
 * @param annotations those of its first file
 */
public record SampleSpec(
    List<Path> files,
    @Nullable String tuple,
    Ntuple ntuple,
    Optional<String> weight,
    Map<String, String> annotations) {
  /** The annotation of a compressed sample that holds its parent's {@link #formulas}. */
  public static final String FORMULAS = "asimov.formulas";

  static SampleSpec read(SampleKeys keys, Sources sources) {
    return read(keys, sources, Kind.SAMPLE);
  }

  static SampleSpec read(SampleKeys keys, Sources sources, Kind kind) {
    List<FileName> names = keys.checked(kind).file.get();
    Ntuple given = names.size() == 1 ? sources.tuples.get(names.get(0).text()) : null;
    List<Path> files = given == null ? sources.expand(keys.file.entry()) : List.of();
    String tuple = keys.tuple.find().orElse(null);
    Ntuple all = given != null ? given : keys.located(() -> FileChain.open(files, tuple));
    Ntuple first = all instanceof FileChain chain ? chain.parts().get(0) : all;
    Map<String, String> annotations = first instanceof Table table ? table.annotations() : Map.of();
    // A compressed sample stores the defined columns of rows that were selected.
    String applied = annotations.get(FORMULAS);
    DerivedNtuple sample = DerivedNtuple.of(all);
    if (!formulas(keys).equals(applied)) {
      if (applied != null && !definitions(keys).isEmpty()) {
        throw keys.error(
            "%s was compressed with another 'define' or 'select' (%s); compress the parent sample again"
                .formatted(all.name(), applied));
      }
      sample = derived(keys, sample);
    }
    if (keys.size.isGiven()) {
      sample = sample.first(keys.size.get());
    }
    Optional<String> weight = keys.weight.find().map(SampleSpec::oneLine);
    if (weight.isPresent()
        && sample.columnKinds().keySet().stream().noneMatch(weight.get()::equalsIgnoreCase)) {
      String formula = weight.get();
      if (applied != null && !formula.matches("\\w+")) {
        throw keys.weight.error(
            all.name() + " was compressed with another weight; compress the parent sample again");
      }
      // Anywhere else, a bare number is the name of a column.
      sample =
          NumberText.parse(formula) != null && formula.matches("[-+.\\d].*")
              ? sample.define(formula, formula)
              : sample;
    }
    return new SampleSpec(files, tuple, sample, weight, annotations);
  }

  /** The sample's defined columns and selection as one line, which is never empty. */
  public static String formulas(SampleKeys keys) {
    StringBuilder line = new StringBuilder();
    definitions(keys).forEach((name, formula) -> line.append(name + " = " + formula + "; "));
    return oneLine(line + "select " + keys.select.orElse("all"));
  }

  private static DerivedNtuple derived(SampleKeys keys, DerivedNtuple all) {
    DerivedNtuple sample = all;
    for (Map.Entry<String, String> column : definitions(keys).entrySet()) {
      DerivedNtuple before = sample;
      sample =
          keys.define
              .entry()
              .get(column.getKey())
              .located(() -> before.define(column.getKey(), column.getValue()));
    }
    return keys.select.map(sample::select).orElse(sample);
  }

  private static Map<String, String> definitions(SampleKeys keys) {
    return keys.define.orElse(Map.of());
  }

  private static String oneLine(String text) {
    return text.contains("\n")
        ? text.lines().map(String::strip).collect(Collectors.joining(" ")).strip()
        : text;
  }
}
