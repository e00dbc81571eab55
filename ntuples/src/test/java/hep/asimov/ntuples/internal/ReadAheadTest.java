package hep.asimov.ntuples.internal;

import static hep.asimov.ntuples.internal.ReadAhead.PIECE_BYTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
  @ParameterizedTest
  @ValueSource(
      ints = {0, 9, PIECE_BYTES, 2 * PIECE_BYTES, 3 * PIECE_BYTES - 1, 5 * PIECE_BYTES + 1})
  void givesEveryByteAndThenTheEndOrTheFailure(int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    try (InputStream in = new ReadAhead(new ByteArrayInputStream(bytes))) {
      assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
      assertThat(in.read()).isEqualTo(-1);
    }
    InputStream cut =
        new BulkInputStream() {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            throw new EOFException();
          }
        };
    try (InputStream in =
        new ReadAhead(new SequenceInputStream(new ByteArrayInputStream(bytes), cut))) {
      byte[] read = new byte[size];
      assertThat(in.readNBytes(read, 0, size)).isEqualTo(size);
      assertThat(Arrays.mismatch(read, bytes)).isEqualTo(-1);
      assertThatThrownBy(in::read).isInstanceOf(EOFException.class);
    }
  }
}
