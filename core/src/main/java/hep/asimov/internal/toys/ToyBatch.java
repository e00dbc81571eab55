package hep.asimov.internal.toys;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fits of consecutive toys.
 *
 * @param columns the best value of the parameter of interest, then t at each tested value; a toy
 *     with a failed fit has NaN in all of them
 * @param failures the cause for each such toy, by its place in this batch
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of toys; nobody compares these records.
public record ToyBatch(double[][] columns, Map<Integer, String> failures) implements Serializable {
  /** The batches, of which there must be one at least, one after another. */
  public static ToyBatch concatenate(List<ToyBatch> batches) {
    int size = batches.stream().mapToInt(ToyBatch::size).reduce(0, Math::addExact);
    double[][] columns = new double[batches.get(0).columns.length][size];
    Map<Integer, String> failures = new TreeMap<>();
    int start = 0;
    for (ToyBatch batch : batches) {
      for (int c = 0; c < columns.length; c++) {
        System.arraycopy(batch.columns[c], 0, columns[c], start, batch.size());
      }
      int offset = start;
      batch.failures.forEach((toy, cause) -> failures.put(offset + toy, cause));
      start += batch.size();
    }
    return new ToyBatch(columns, failures);
  }

  public int size() {
    return columns[0].length;
  }

  /** The toys from {@code from} up to, but without, {@code to}. */
  public ToyBatch slice(int from, int to) {
    if (from == 0 && to == size()) {
      return this;
    }
    Map<Integer, String> kept = new TreeMap<>();
    new TreeMap<>(failures).subMap(from, to).forEach((toy, cause) -> kept.put(toy - from, cause));
    return new ToyBatch(
        Arrays.stream(columns)
            .map(all -> Arrays.copyOfRange(all, from, to))
            .toArray(double[][]::new),
        kept);
  }
}
