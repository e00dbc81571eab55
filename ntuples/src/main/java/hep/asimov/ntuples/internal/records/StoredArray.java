package hep.asimov.ntuples.internal.records;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/**
 * An array as a stretch of rows, one for each step along its first axis.
 *
 * @param structured whether its records have named members, which makes it a table by itself
 * @param fields those of a whole row
 */
public record StoredArray(
    String path,
    long rows,
    long rowBytes,
    boolean structured,
    List<RecordField> fields,
    Content content) {
  /** Gives the rows' bytes in order, with the last index running fastest. */
  public interface Content {
    InputStream open() throws IOException;
  }

  /** {@code members} are those of one record; further axes make arrays of them. */
  public static StoredArray of(
      String path, long[] shape, long recordBytes, List<RecordField> members, Content content) {
    long[] inner = Arrays.copyOfRange(shape, 1, shape.length);
    return new StoredArray(
        path,
        shape[0],
        Shapes.times(Shapes.product(inner, 0), recordBytes),
        members.stream().anyMatch(member -> !member.name().isEmpty()),
        members.stream().map(member -> member.repeated(inner, recordBytes)).toList(),
        content);
  }

  public StoredArray withFields(List<RecordField> others) {
    return new StoredArray(path, rows, rowBytes, true, others, content);
  }

  /** The last part of its path. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The rest of its path. */
  public String group() {
    return path.substring(0, Math.max(1, path.lastIndexOf('/')));
  }
}
