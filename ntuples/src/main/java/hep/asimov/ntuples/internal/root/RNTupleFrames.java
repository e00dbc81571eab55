package hep.asimov.ntuples.internal.root;

import static hep.asimov.ntuples.internal.FormatException.check;

import com.dynatrace.hash4j.hashing.Hashing;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The containers of the RNTuple format: envelopes, frames and locators. */
final class RNTupleFrames {
  static final int HEADER = 1;
  static final int FOOTER = 2;
  static final int PAGE_LIST = 3;

  private static final int LARGE_LOCATOR = 1;
  private static final int MAX_ITEMS = 1_000_000;

  /** Where some bytes lie in the file. */
  record Locator(long position, long storedSize) {
    static Locator read(Bytes in) throws IOException {
      int size = in.int32();
      if (size >= 0) {
        return new Locator(in.int64(), size);
      }
      if (-size >>> 24 != LARGE_LOCATOR) {
        throw FormatException.unsupported("an RNTuple kept outside its file");
      }
      long largeSize = in.int64();
      return new Locator(in.int64(), largeSize);
    }
  }

  record Envelope(Bytes content, long checksum) {}

  private final RandomFile file;
  private final long maxKeySize;

  RNTupleFrames(RandomFile file, long maxKeySize) {
    this.file = file;
    this.maxKeySize = maxKeySize;
  }

  Envelope envelope(int type, Locator locator, long size) throws IOException {
    byte[] bytes = payload(locator, size).whole();
    Bytes in = Bytes.little(bytes);
    check(in.int64() == ((size << Short.SIZE) | type), "an envelope is not what it should be");
    Bytes content = in.slice(in.remaining() - Long.BYTES);
    long checksum = in.int64();
    check(
        Hashing.xxh3_64().hashBytesToLong(bytes, 0, bytes.length - Long.BYTES) == checksum,
        "an envelope has a wrong checksum");
    return new Envelope(content, checksum);
  }

  RecordPayload payload(Locator locator, long size) throws FormatException {
    if (maxKeySize > 0 && locator.storedSize > maxKeySize) {
      throw FormatException.unsupported("an RNTuple block spread over several keys");
    }
    return new RecordPayload(file, locator.position, locator.storedSize, size);
  }

  /** Tests the checksum that follows a page. */
  void checkSum(Locator page) throws IOException {
    long sum = Hashing.xxh3_64().hashBytesToLong(file.read(page.position, page.storedSize));
    check(
        Bytes.little(file.read(page.position + page.storedSize, Long.BYTES)).int64() == sum,
        "a page has a wrong checksum");
  }

  /** The content of a record frame, or that of a list frame from its count on. */
  static Bytes frame(Bytes in) throws IOException {
    long size = in.int64();
    return in.slice((size < 0 ? -size : size) - Long.BYTES);
  }

  /** The items of a list frame that holds frames. */
  static List<Bytes> list(Bytes in) throws IOException {
    Bytes content = frame(in);
    int count = content.int32();
    check(count >= 0 && count <= MAX_ITEMS, "a list in the metadata is too long");
    List<Bytes> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(frame(content));
    }
    return items;
  }

  static String string(Bytes in) throws IOException {
    return in.text(in.int32());
  }
}
