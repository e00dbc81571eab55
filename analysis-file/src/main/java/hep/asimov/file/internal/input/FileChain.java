package hep.asimov.file.internal.input;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Names;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.ntuples.internal.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Several files as one sample. A row's place names its own file. */
public final class FileChain implements Ntuple {
  /** The annotation that marks a compressed sample. */
  public static final String COMPRESSED = "asimov.compressed";

  private final List<Ntuple> parts;

  private FileChain(List<Ntuple> parts) {
    this.parts = parts;
  }

  public static Ntuple open(List<Path> files, @Nullable String tuple) {
    if (files.isEmpty()) {
      throw new InputException("the list of ntuple files is empty");
    }
    List<Ntuple> parts = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : files) {
      parts.addAll(Formats.tables(path, tuple));
      for (Path file : Formats.files(path)) {
        try {
          if (!seen.add(file.toRealPath())) {
            throw new InputException(
                file + ": the file is listed twice, which would count its rows twice");
          }
        } catch (IOException e) {
          throw Failures.reading(file.toString(), e);
        }
      }
    }
    for (Ntuple part : parts) {
      if (parts.size() > 1
          && part instanceof Table table
          && table.annotations().containsKey(COMPRESSED)) {
        throw new InputException(
            part.name()
                + ": this compressed sample stands for a whole reference, so it cannot be read among other files; move it out of the pattern's reach, or name it alone");
      }
    }
    return parts.size() == 1 ? parts.get(0) : new FileChain(parts);
  }

  public List<Ntuple> parts() {
    return List.copyOf(parts);
  }

  @Override
  public String name() {
    int more = parts.size() - 1;
    return parts.get(0).name() + " and " + more + (more == 1 ? " more file" : " more files");
  }

  /** Those of the first file, so that reading can name the later file that lacks one. */
  @Override
  public List<String> columnNames() {
    return parts.get(0).columnNames();
  }

  @Override
  public Map<String, ColumnKind> columnKinds() {
    return parts.get(0).columnKinds();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    read(Names.asNumbers(columns), sink);
  }

  @Override
  public void read(Map<String, ColumnKind> columns, Predicate<Columns> sink) {
    boolean[] more = {true};
    for (int i = 0; i < parts.size() && more[0]; i++) {
      parts
          .get(i)
          .read(
              columns,
              block -> {
                more[0] = sink.test(block);
                return more[0];
              });
    }
  }
}
