package hep.asimov.file.internal;

import hep.asimov.data.Ntuple;
import hep.asimov.file.internal.input.FileChain;
import hep.asimov.internal.formula.DerivedNtuple;
import hep.asimov.ntuples.internal.NumberText;
import hep.asimov.ntuples.internal.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /** A bare file name may stand for the whole entry; {@code moreKeys} are the caller's to read. */
  public static SampleSpec read(Entry entry, Sources sources, String... moreKeys) {
    if (entry.hasKeys()) {
      entry.allowing(
          Stream.concat(
                  Stream.of("file", "tuple", "define", "weight", "select", "size"),
                  Stream.of(moreKeys))
              .toList());
    }
    Entry names = entry.hasKeys() ? entry.get("file") : entry;
    Ntuple given =
        names.items().size() == 1 ? sources.tuples.get(names.items().get(0).text()) : null;
    List<Path> files = given == null ? sources.expand(names) : List.of();
    String tuple = key(entry, "tuple").map(Entry::text).orElse(null);
    Ntuple all = given != null ? given : entry.located(() -> FileChain.open(files, tuple));
    Ntuple first = all instanceof FileChain chain ? chain.parts().get(0) : all;
    Map<String, String> annotations = first instanceof Table table ? table.annotations() : Map.of();
    // A compressed sample stores the defined columns of rows that were selected.
    String applied = annotations.get(FORMULAS);
    DerivedNtuple sample = DerivedNtuple.of(all);
    if (!formulas(entry).equals(applied)) {
      if (applied != null && !definitions(entry).isEmpty()) {
        throw entry.error(
            "%s was compressed with another 'define' or 'select' (%s); compress the parent sample again"
                .formatted(all.name(), applied));
      }
      sample = derived(entry, sample);
    }
    Optional<Entry> size = key(entry, "size");
    if (size.isPresent()) {
      sample = sample.first(size.get().count(Long.MAX_VALUE));
    }
    Optional<String> weight = key(entry, "weight").map(text -> oneLine(text.text()));
    if (weight.isPresent()
        && sample.columnKinds().keySet().stream().noneMatch(weight.get()::equalsIgnoreCase)) {
      String formula = weight.get();
      if (applied != null && !formula.matches("\\w+")) {
        throw entry
            .get("weight")
            .error(
                all.name()
                    + " was compressed with another weight; compress the parent sample again");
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
  public static String formulas(Entry entry) {
    StringBuilder line = new StringBuilder();
    definitions(entry)
        .forEach((name, formula) -> line.append(name + " = " + formula.text() + "; "));
    return oneLine(line + "select " + key(entry, "select").map(Entry::text).orElse("all"));
  }

  private static DerivedNtuple derived(Entry entry, DerivedNtuple all) {
    DerivedNtuple sample = all;
    for (Map.Entry<String, Entry> column : definitions(entry).entrySet()) {
      DerivedNtuple before = sample;
      Entry formula = column.getValue();
      sample = formula.located(() -> before.define(column.getKey(), formula.text()));
    }
    DerivedNtuple defined = sample;
    return key(entry, "select")
        .map(cut -> cut.located(() -> defined.select(cut.text())))
        .orElse(defined);
  }

  private static Map<String, Entry> definitions(Entry entry) {
    Map<String, Entry> given =
        new LinkedHashMap<>(key(entry, "define").map(Entry::keys).orElse(Map.of()));
    given.values().removeIf(Entry::isEmpty);
    return given;
  }

  private static Optional<Entry> key(Entry entry, String key) {
    return entry.hasKeys() ? entry.find(key) : Optional.empty();
  }

  private static String oneLine(String text) {
    return text.contains("\n")
        ? text.lines().map(String::strip).collect(Collectors.joining(" ")).strip()
        : text;
  }
}
