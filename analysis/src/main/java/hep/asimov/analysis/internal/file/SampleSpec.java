package hep.asimov.analysis.internal.file;

import hep.asimov.analysis.NtupleFiles;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.formula.Formula;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sample as the analysis file gives it: files, a tuple in them, a cut and a weight.
 *
 * @param ntuple the rows that pass the cut
 */
public record SampleSpec(
    List<Path> files, @Nullable String tuple, Ntuple ntuple, Optional<String> weight) {
  /** A bare file name may stand for the whole entry; {@code moreKeys} are the caller's to read. */
  public static SampleSpec read(Entry entry, Sources sources, String... moreKeys) {
    if (!entry.hasKeys()) {
      List<Path> files = sources.expand(entry);
      return new SampleSpec(
          files, null, entry.located(() -> NtupleFiles.open(files, null)), Optional.empty());
    }
    entry.allowing(
        Stream.concat(Stream.of("file", "tuple", "weight", "select", "size"), Stream.of(moreKeys))
            .toList());
    List<Path> files = sources.expand(entry.get("file"));
    String tuple = entry.find("tuple").map(Entry::text).orElse(null);
    Ntuple all = entry.located(() -> NtupleFiles.open(files, tuple));
    Ntuple selected =
        entry
            .find("select")
            .<Ntuple>map(cut -> new SelectedRows(all, cut.located(() -> Formula.parse(cut.text()))))
            .orElse(all);
    Ntuple first =
        entry
            .find("size")
            .<Ntuple>map(size -> new FirstRows(selected, size.count(Long.MAX_VALUE)))
            .orElse(selected);
    return new SampleSpec(files, tuple, first, entry.find("weight").map(Entry::text));
  }
}
