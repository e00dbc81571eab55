package hep.asimov.ntuples.internal;

/** Bounds on what a binary file may declare, so that a damaged one ends in an error, and soon. */
public final class Limits {
  public static final int MAX_COLUMNS = 100_000;

  /** The longest array of bytes, and the most that a Parquet page can declare. */
  private static final int MAX_BLOCK_BYTES = Integer.MAX_VALUE - 8;

  /** A block may be held twice, packed and unpacked, beside the rows that are read from it. */
  private static final int HEAP_SHARE = 3;

  /** Constant columns shrink to almost nothing, so only far more than users have is suspect. */
  private static final long FREE_VALUES = 1_000_000_000;

  private static final int MAX_VALUES_A_BYTE = 1000;

  private Limits() {}

  /** Room for a block of a size that a file declares. */
  public static byte[] allocate(long length) throws FormatException {
    checkBlock(length);
    return new byte[(int) length];
  }

  public static void checkBlock(long length) throws FormatException {
    FormatException.check(length >= 0, "a block has a negative size");
    if (length < 1 << 20) {
      return;
    }
    long share = Runtime.getRuntime().maxMemory() / HEAP_SHARE;
    if (length > Math.min(share, MAX_BLOCK_BYTES)) {
      throw new FormatException(
          "a block of "
              + (length >> 20)
              + " MB is past the limit of "
              + (length > MAX_BLOCK_BYTES
                  ? "2 GB; the file is damaged, or must be written in smaller pages"
                  : "a third of Java's memory, which is "
                      + (share >> 20)
                      + " MB; unless the file is damaged, give Java more, as with JAVA_OPTS=-Xmx8g"));
    }
  }

  /** Fails once a description lists more columns than any table should have. */
  public static void checkColumns(long count) throws FormatException {
    if (count > MAX_COLUMNS) {
      throw new FormatException("there are more columns than the limit of " + MAX_COLUMNS);
    }
  }

  /** Fails for a column of more values than a file of this size can be believed to hold. */
  public static void checkValues(long values, long fileBytes) throws FormatException {
    if (values > FREE_VALUES && values / MAX_VALUES_A_BYTE > fileBytes) {
      throw new FormatException(
          "a column of %s values in a file of %s bytes is past the limit of %s values, or %s a byte"
              .formatted(values, fileBytes, FREE_VALUES, MAX_VALUES_A_BYTE));
    }
  }
}
