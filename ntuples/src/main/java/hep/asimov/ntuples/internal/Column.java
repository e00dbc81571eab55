package hep.asimov.ntuples.internal;

import hep.asimov.data.ColumnKind;
import org.jspecify.annotations.Nullable;

/**
 * A column as its file declares it.
 *
 * @param type in the format's own words
 * @param kind null if it cannot be read
 */
public record Column(String name, String type, @Nullable ColumnKind kind) {
  public boolean numeric() {
    return kind == ColumnKind.NUMBER;
  }
}
