package hep.asimov.ntuples.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import hep.asimov.data.ColumnKind;
import hep.asimov.ntuples.internal.ColumnBuffer;
import hep.asimov.ntuples.internal.columnar.Bytes;
import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What pyarrow, the source of the fixtures, does not write, or only in files too large to keep. */
class PagesTest {
  @Test
  void readsDecimalsOfVaryingLength() throws IOException {
    ValueDecoder.Decoded values =
        new ValueDecoder(new LeafType("decimal", ColumnKind.NUMBER, null, 0, 2))
            .values(
                ValueDecoder.PLAIN,
                Bytes.little(HexFormat.of().parseHex("01000000f9020000000100")));
    ColumnBuffer out = new ColumnBuffer(ColumnKind.NUMBER);
    values.addNext(out);
    values.addNext(out);
    assertThat(out.numbers()).startsWith(-0.07, 2.56);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 6})
  void streamsALongPageOrFailsWithOurOwnError(int codec) throws IOException {
    Random random = new Random(codec);
    byte[] page = new byte[700_000];
    for (int i = 0; i < page.length; i++) {
      page[i] = (byte) (i / 100_000 % 2 == 0 ? random.nextInt(256) : random.nextInt(2) * (i % 3));
    }
    byte[] stored = packed(codec, page);
    assertThat(streamed(codec, stored, page.length)).isEqualTo(page);
    int refused = 0;
    for (int i = 0; i < 60; i++) {
      byte[] damaged =
          i % 10 == 0 ? Arrays.copyOf(stored, random.nextInt(stored.length)) : stored.clone();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      try {
        assertThat(streamed(codec, damaged, page.length)).hasSameSizeAs(page);
      } catch (IOException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThanOrEqualTo(6);
  }

  private static byte[] streamed(int codec, byte[] stored, int size) throws IOException {
    return PageCodecs.stream(codec, new ByteArrayInputStream(stored), size).array(size);
  }

  private static byte[] packed(int codec, byte[] page) throws IOException {
    if (codec == 2) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(page);
      }
      return bytes.toByteArray();
    }
    Compressor compressor = codec == 1 ? new SnappyCompressor() : new ZstdCompressor();
    byte[] out = new byte[compressor.maxCompressedLength(page.length)];
    return codec == 0
        ? page
        : Arrays.copyOf(out, compressor.compress(page, 0, page.length, out, 0, out.length));
  }
}
