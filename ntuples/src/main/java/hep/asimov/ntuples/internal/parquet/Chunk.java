package hep.asimov.ntuples.internal.parquet;

import static hep.asimov.ntuples.internal.FormatException.check;

import hep.asimov.ntuples.internal.FormatException;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Page;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.IOException;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. */
final class Chunk implements ColumnStore.Pages {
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
  private static final int V2_ENCODING = 4;
  private static final int V2_DEFINITION_BYTES = 5;
  private static final int V2_REPETITION_BYTES = 6;
  private static final int V2_IS_COMPRESSED = 7;

  private static final int MAX_HEADER_BYTES = 4096;

  private final RandomFile file;
  private final Schema.Leaf leaf;
  private final int codec;
  private final ValueDecoder decoder;
  private long position;
  private long rowsLeft;

  Chunk(RandomFile file, Schema.Leaf leaf, Struct chunk, long rows) throws IOException {
    if (chunk.has(FILE_PATH) && !chunk.text(FILE_PATH).isEmpty()) {
      throw FormatException.unsupported("a column kept in another file");
    }
    this.file = file;
    this.leaf = leaf;
    Struct metadata = chunk.struct(METADATA);
    check(metadata.int64(CHUNK_VALUES) == rows, "a column does not fill its row group");
    codec = metadata.int32(CODEC);
    decoder = new ValueDecoder(leaf.type());
    rowsLeft = rows;
    // Some writers give an absent dictionary the offset 0.
    long dictionary = metadata.has(DICTIONARY_OFFSET) ? metadata.int64(DICTIONARY_OFFSET) : 0;
    position = dictionary > 0 ? dictionary : metadata.int64(DATA_OFFSET);
  }

  @Override
  public @Nullable Page next() throws IOException {
    while (rowsLeft > 0) {
      Bytes start = Bytes.little(file.readUpTo(position, MAX_HEADER_BYTES));
      Struct header = new Struct(start);
      byte[] stored = file.read(position + start.position(), header.int32(STORED_SIZE));
      position += start.position() + stored.length;
      checkSum(header, stored);
      int size = header.int32(FULL_SIZE);
      if (header.has(DICTIONARY_PAGE)) {
        decoder.readDictionary(
            PageCodecs.unpack(codec, stored, size), header.struct(DICTIONARY_PAGE).int32(VALUES));
      } else {
        return header.has(DATA_PAGE_V2)
            ? secondVersion(header.struct(DATA_PAGE_V2), Bytes.little(stored), size)
            : firstVersion(header.struct(DATA_PAGE), PageCodecs.unpack(codec, stored, size));
      }
    }
    return null;
  }

  private Page firstVersion(Struct header, Bytes data) throws IOException {
    if (leaf.level() > 0 && header.int32(LEVEL_ENCODING) != ValueDecoder.RLE) {
      throw FormatException.unsupported("the encoding BIT_PACKED");
    }
    Bytes levels = data.slice(leaf.level() > 0 ? data.int32() : 0);
    return page(header.int32(VALUES), levels, header.int32(ENCODING), data);
  }

  private Page secondVersion(Struct header, Bytes stored, int size) throws IOException {
    stored.skip(header.int32(V2_REPETITION_BYTES));
    Bytes levels = stored.slice(header.int32(V2_DEFINITION_BYTES));
    int valueBytes = size - stored.position();
    Bytes data =
        PageCodecs.unpack(
            header.isFalse(V2_IS_COMPRESSED) ? PageCodecs.NONE : codec,
            stored.array(stored.remaining()),
            valueBytes);
    return page(header.int32(VALUES), levels, header.int32(V2_ENCODING), data);
  }

  private Page page(int rows, Bytes levelBytes, int encoding, Bytes data) throws IOException {
    check(rows >= 0 && rows <= rowsLeft, "a page holds more rows than its row group");
    rowsLeft -= rows;
    Values present = decoder.values(encoding, data);
    int full = leaf.level();
    if (full == 0) {
      return new Page(rows, present);
    }
    Runs levels = new Runs(levelBytes, Integer.SIZE - Integer.numberOfLeadingZeros(full));
    return new Page(rows, () -> levels.next() == full ? present.next() : Double.NaN);
  }

  private static void checkSum(Struct header, byte[] stored) throws IOException {
    if (header.has(CRC)) {
      CRC32 crc = new CRC32();
      crc.update(stored);
      check((int) crc.getValue() == header.int32(CRC), "a page has a wrong checksum");
    }
  }
}
