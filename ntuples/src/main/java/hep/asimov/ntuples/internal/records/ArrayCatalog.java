package hep.asimov.ntuples.internal.records;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * What an open file of arrays holds. The arrays can be read until it is closed.
 *
 * @param tables a lone one with an empty path is the file's whole content
 * @param others the count of objects that are no tables, by kind
 */
public record ArrayCatalog(List<ArrayGroup> tables, Map<String, Integer> others, Closeable file)
    implements Closeable {
  /** Opens the file and lists it. */
  public interface Opener {
    ArrayCatalog open() throws IOException;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
