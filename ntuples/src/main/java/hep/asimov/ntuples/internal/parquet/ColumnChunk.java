package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. */
final class ColumnChunk implements ColumnStore.Cells {
  // Fields of ColumnChunk.
  private static final int FILE_PATH = 1;
  private static final int METADATA = 3;

  // Fields of ColumnMetaData.
  private static final int CODEC = 4;
  private static final int CHUNK_VALUES = 5;
  private static final int DATA_OFFSET = 9;
  private static final int DICTIONARY_OFFSET = 11;

  // Fields of PageHeader.
  private static final int FULL_SIZE = 2;
  private static final int STORED_SIZE = 3;
  private static final int CRC = 4;
  private static final int DATA_PAGE = 5;
  private static final int DICTIONARY_PAGE = 7;
  private static final int DATA_PAGE_V2 = 8;

  // Fields of the headers of those three kinds of page.
  private static final int VALUES = 1;
  private static final int ENCODING = 2;
  private static final int LEVEL_ENCODING = 3;
  private static final int REPETITION_ENCODING = 4;
  private static final int V2_ENCODING = 4;
  private static final int V2_DEFINITION_BYTES = 5;
  private static final int V2_REPETITION_BYTES = 6;
  private static final int V2_IS_COMPRESSED = 7;

  private static final int MAX_HEADER_BYTES = 1 << 14;

  /** fastparquet writes one plain page for each column of up to 50 million rows. */
  private static final int LARGE_PAGE_BYTES = 16 << 20;

  private final RandomFile file;
  private final Schema.Leaf leaf;
  private final int codec;
  private final ValueDecoder decoder;
  private long position;
  private long rowsLeft;

  /** An entry is a value, a null or an empty list. */
  private long entriesLeft;

  private int entriesInPage;
  private @Nullable RunLengths repetitions;
  private @Nullable RunLengths definitions;
  private ValueDecoder.Decoded present = out -> {};

  /** Whether the first entry of the next row has been looked at. */
  private boolean atRowStart;

  ColumnChunk(RandomFile file, Schema.Leaf leaf, ThriftStruct chunk, long rows) throws IOException {
    if (chunk.has(FILE_PATH) && !chunk.text(FILE_PATH).isEmpty()) {
      throw FormatException.unsupported("a column kept in another file");
    }
    this.file = file;
    this.leaf = leaf;
    ThriftStruct metadata = chunk.struct(METADATA);
    entriesLeft = metadata.int64(CHUNK_VALUES);
    check(
        leaf.isList() ? entriesLeft >= rows : entriesLeft == rows,
        "a column does not fill its row group");
    codec = metadata.int32(CODEC);
    decoder = new ValueDecoder(leaf.type());
    rowsLeft = rows;
    // Some writers give an absent dictionary the offset 0.
    long dictionary = metadata.has(DICTIONARY_OFFSET) ? metadata.int64(DICTIONARY_OFFSET) : 0;
    position = dictionary > 0 ? dictionary : metadata.int64(DATA_OFFSET);
  }

  @Override
  public void read(ColumnBuffer out, int rows) throws IOException {
    for (int row = 0; row < rows; row++) {
      if (leaf.isList()) {
        readList(out);
      } else {
        nextEntry();
        add(out, definition());
        row += addRun(out, rows - row - 1);
      }
    }
    rowsLeft -= rows;
    check(rowsLeft > 0 || !atRowStart, "a column holds more rows than its row group");
  }

  /** Adds up to so many of the page's next values at once, if none is null, and tells how many. */
  private int addRun(ColumnBuffer out, int most) throws IOException {
    int inPage = Math.min(most, entriesInPage);
    int added =
        present.addRun(
            out,
            definitions == null
                ? inPage
                : (int) Math.min(inPage, definitions.repeatsOf(leaf.level())));
    entriesInPage -= added;
    if (definitions != null) {
      definitions.skipRepeats(added);
    }
    return added;
  }

  /** A list may go on in the next page, so its end shows only at the start of the next list. */
  private void readList(ColumnBuffer out) throws IOException {
    check(atRowStart || startsRow(), "a list has no start");
    int level = definition();
    boolean empty = level < leaf.elementLevel();
    while (true) {
      if (!empty) {
        add(out, level);
      }
      boolean ended = entriesInPage == 0 && entriesLeft == 0;
      atRowStart = !ended && startsRow();
      if (atRowStart || ended) {
        break;
      }
      level = definition();
      check(!empty && level >= leaf.elementLevel(), "an empty list has elements");
    }
    out.endArray();
  }

  private boolean startsRow() throws IOException {
    nextEntry();
    return repetitions == null || repetitions.next() == 0;
  }

  private int definition() throws IOException {
    return definitions == null ? 0 : definitions.next();
  }

  private void add(ColumnBuffer out, int level) throws IOException {
    if (level == leaf.level()) {
      present.addNext(out);
    } else if (out.kind() == ColumnKind.TEXT) {
      out.addText("");
    } else {
      out.add(Double.NaN);
    }
  }

  private void nextEntry() throws IOException {
    while (entriesInPage == 0) {
      check(entriesLeft > 0, "a column does not fill its row group");
      turnPage();
    }
    entriesInPage--;
  }

  private void turnPage() throws IOException {
    // The last page may be large, and is let go before the next is read.
    present = out -> {};
    repetitions = null;
    definitions = null;
    Bytes start = Bytes.little(file.readUpTo(position, MAX_HEADER_BYTES));
    ThriftStruct header = new ThriftStruct(start);
    long body = position + start.position();
    int storedSize = header.int32(STORED_SIZE);
    int size = header.int32(FULL_SIZE);
    position = body + storedSize;
    if (size > LARGE_PAGE_BYTES
        && header.has(DATA_PAGE)
        && !header.has(CRC)
        && header.struct(DATA_PAGE).int32(ENCODING) == ValueDecoder.PLAIN) {
      Bytes streamed = PageCodecs.stream(codec, file.stream(body, storedSize), size);
      if (streamed != null) {
        firstVersion(header.struct(DATA_PAGE), streamed);
        return;
      }
    }
    byte[] stored = file.read(body, storedSize);
    checkSum(header, stored);
    if (header.has(DICTIONARY_PAGE)) {
      decoder.readDictionary(
          PageCodecs.unpack(codec, stored, size), header.struct(DICTIONARY_PAGE).int32(VALUES));
    } else if (header.has(DATA_PAGE_V2)) {
      secondVersion(header.struct(DATA_PAGE_V2), Bytes.little(stored), size);
    } else {
      firstVersion(header.struct(DATA_PAGE), PageCodecs.unpack(codec, stored, size));
    }
  }

  private void firstVersion(ThriftStruct header, Bytes data) throws IOException {
    if ((leaf.level() > 0 && header.int32(LEVEL_ENCODING) != ValueDecoder.RLE)
        || (leaf.isList() && header.int32(REPETITION_ENCODING) != ValueDecoder.RLE)) {
      throw FormatException.unsupported("the encoding BIT_PACKED");
    }
    Bytes repeats = data.slice(leaf.isList() ? data.int32() : 0);
    Bytes levels = data.slice(leaf.level() > 0 ? data.int32() : 0);
    start(header.int32(VALUES), repeats, levels, header.int32(ENCODING), data);
  }

  private void secondVersion(ThriftStruct header, Bytes stored, int size) throws IOException {
    Bytes repeats = stored.slice(header.int32(V2_REPETITION_BYTES));
    Bytes levels = stored.slice(header.int32(V2_DEFINITION_BYTES));
    int valueBytes = size - stored.position();
    Bytes data =
        PageCodecs.unpack(
            header.isFalse(V2_IS_COMPRESSED) ? PageCodecs.NONE : codec,
            stored.array(stored.remaining()),
            valueBytes);
    start(header.int32(VALUES), repeats, levels, header.int32(V2_ENCODING), data);
  }

  private void start(int entries, Bytes repeats, Bytes levels, int encoding, Bytes data)
      throws IOException {
    check(entries >= 0 && entries <= entriesLeft, "a page holds more rows than its row group");
    entriesLeft -= entries;
    entriesInPage = entries;
    present = decoder.values(encoding, data);
    repetitions = leaf.isList() ? new RunLengths(repeats, 1) : null;
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(leaf.level());
    definitions = width == 0 ? null : new RunLengths(levels, width);
  }

  private static void checkSum(ThriftStruct header, byte[] stored) throws IOException {
    if (header.has(CRC)) {
      CRC32 crc = new CRC32();
      crc.update(stored);
      check((int) crc.getValue() == header.int32(CRC), "a page has a wrong checksum");
    }
  }
}
