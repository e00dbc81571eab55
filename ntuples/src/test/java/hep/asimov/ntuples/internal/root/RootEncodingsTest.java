package hep.asimov.ntuples.internal.root;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.columnar.Bytes;
import hep.asimov.ntuples.internal.columnar.ColumnStore.Values;
import hep.asimov.ntuples.internal.columnar.NumberType;
import hep.asimov.ntuples.internal.columnar.RandomFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ROOT writes but uproot, the source of the fixtures, does not: bytes made by the format. */
class RootEncodingsTest {
  @TempDir Path folder;

  @Test
  void aCountedArrayOfFixedRowsIsReadFlat() throws IOException {
    EntryFormat format = EntryFormat.of(StoredNumber.of(NumberType.INT8), 2, true, false);
    assertThat(format.label()).isEqualTo("int8[][2]");
    assertThat(format.bytes()).isZero();
    byte[] data = {1, 2, 3, 4, 5, 6};
    ColumnBuffer out = new ColumnBuffer(ColumnKind.ARRAY);
    VaryingEntries entries = new VaryingEntries(format, Bytes.big(data), new int[] {0, 4, 4, 6});
    for (int cells : new int[] {4, 4, 6}) {
      entries.read(out, 1);
      assertThat(out.cells()).isEqualTo(cells);
    }
    assertThat(out.numbers()).startsWith(1, 2, 3, 4, 5, 6);
    VaryingEntries cut = new VaryingEntries(format, Bytes.big(data), new int[] {0, 3, 6});
    assertThatThrownBy(() -> cut.read(new ColumnBuffer(ColumnKind.ARRAY), 2))
        .hasMessageContaining("does not fit");
  }

  private RandomFile file(byte[] bytes) throws IOException {
    return new RandomFile(Files.write(folder.resolve("page"), bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "split zigzag int16, 0x11, 16, 01580002, -1, 300",
    "split uint32, 0x14, 32, ff01ff01ff00ff00, 4294967295, 257",
    "split float32, 0x18, 32, 00000000c0203fc0, 1.5, -2.5",
    "split delta offsets, 0x1a, 32, 0302000000000000, 3, 5",
    "float16, 0x0b, 16, 003e00c1, 1.5, -2.5",
    "float32 cut to 12 bits, 0x1c, 12, fc23c0, 1.5, -2.5",
    "3 bits from -1 to 6, 0x1d, 3, 3a, 1, 6"
  })
  void decodesAPage(String what, int type, int bits, String hex, double first, double second)
      throws IOException {
    byte[] page = HexFormat.of().parseHex(hex);
    RNTupleColumn column = new RNTupleColumn(0, type, bits, 0, 0, -1, 6);
    assertThat(column.isReadable()).isTrue();
    assertThat(column.pageBytes(2)).isEqualTo(page.length);
    try (RandomFile file = file(page)) {
      Values values = column.decode(new RecordPayload(file, 0, page.length, page.length));
      assertThat(new double[] {values.next(), values.next()})
          .as(what)
          .containsExactly(first, second);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x/d|false|3fc00000|1.5",
        "x/f|true|7f2800|-1.5",
        "x/d[0,0,4]|false|800004|2.5",
        "x/d[-1, 3, 8]|false|000000c0|2",
        "x/d[-pi,pi,4]|false|00000008|0"
      })
  void unpacksAFloat(String title, boolean float16, String hex, double value) throws IOException {
    byte[] stored = HexFormat.of().parseHex(hex);
    StoredNumber number = PackedFloats.of(title, float16);
    assertThat(number.bytes()).isEqualTo(stored.length);
    assertThat(number.decoder().read(Bytes.big(stored))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vector<float>|-1|0|0|4000000e0009000000023fc00000c0200000",
        "ROOT::VecOps::RVec<Float_t>|-1|0|0|4000000e0009000000023fc00000c0200000",
        "Jet|3|31|5|3fc00000c0200000",
        "Jet|3|41|8|3ff8000000000000c004000000000000",
        "Event|3|0|45|013fc00000c0200000"
      })
  void readsTheArraysOfClasses(String className, int index, int branchType, int code, String hex)
      throws IOException {
    byte[] entry = HexFormat.of().parseHex(hex);
    try (RandomFile file = file(entry)) {
      EntryFormat format =
          new ClassMember(className, 0, 1, index, branchType)
              .format(
                  new Leaf("x", EntryFormat.unreadable(""), 1, code, ""),
                  new ClassDescriptions(file, 0));
      ColumnBuffer out = new ColumnBuffer(ColumnKind.ARRAY);
      new VaryingEntries(format, Bytes.big(entry), new int[] {0, entry.length}).read(out, 1);
      assertThat(Arrays.copyOf(out.numbers(), out.cells())).containsExactly(1.5, -2.5);
      assertThatThrownBy(
              () ->
                  new VaryingEntries(format, Bytes.big(entry), new int[] {0, entry.length - 1})
                      .read(out, 1))
          .hasMessageContaining("does not fit its type");
    }
  }

  @Test
  void doesNotGuessARange() {
    assertThat(PackedFloats.of("x/d[0,kMax,8]", false)).isNull();
  }

  @Test
  void joinsAValueThatSpansTwoChunks() throws IOException {
    byte[] value = ByteBuffer.allocate(8).putDouble(Math.E).array();
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    record.write(chunk("ZL", Arrays.copyOfRange(value, 0, 3)));
    record.write(chunk("CS", Arrays.copyOfRange(value, 3, 8)));
    try (RandomFile file = file(record.toByteArray())) {
      Bytes in = Bytes.streamed(ByteOrder.BIG_ENDIAN, new RecordPayload(file, 0, record.size(), 8));
      assertThat(in.float64()).isEqualTo(Math.E);
    }
  }

  private static byte[] chunk(String codec, byte[] data) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(6, codec.equals("CS")))) {
      out.write(data);
    }
    return ByteBuffer.allocate(9 + packed.size())
        .put(codec.getBytes(UTF_8))
        .put(new byte[] {8, (byte) packed.size(), 0, 0, (byte) data.length, 0, 0})
        .put(packed.toByteArray())
        .array();
  }
}
