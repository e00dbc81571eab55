package hep.asimov.analysis.internal.toys;

import static java.nio.charset.StandardCharsets.UTF_8;

import hep.asimov.data.InputException;
import hep.asimov.internal.toys.ToyBatch;
import hep.asimov.ntuples.internal.Failures;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Stored toys: a line with the format's version, then checksummed records, of which the first is
 * the label and each other one a piece. A file that was cut off is good up to its last whole
 * record. docs/toys.md has the layout.
 *
 * @param length how many of its bytes are good
 */
record ToyFile(Path path, ToyLabel label, List<Piece> pieces, long length) {
  private static final String KIND = "asimov toys ";
  private static final byte[] OPENING = (KIND + "1\n").getBytes(UTF_8);
  private static final int FRAME = 2 * Integer.BYTES;
  private static final int MOST_NUMBERS_IN_RECORD = 1 << 18;

  /** The toys of a range. */
  record Piece(ToyRange range, ToyBatch toys) {
    Piece between(int from, int to) {
      return new Piece(range.between(from, to), toys.slice(from - range.from(), to - range.from()));
    }
  }

  static ToyFile read(Path path) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      return read(path, in).orElseThrow(() -> damaged(path));
    } catch (IOException e) {
      throw Failures.reading(path.toString(), e);
    }
  }

  /** Empty if the file ends within its label. */
  static Optional<ToyFile> read(Path path, InputStream in) throws IOException {
    byte[] opening = in.readNBytes(OPENING.length);
    if (!Arrays.equals(opening, Arrays.copyOf(OPENING, opening.length))) {
      throw new InputException(
          path
              + (new String(opening, UTF_8).startsWith(KIND)
                  ? ": these toys were stored by a later release; this one reads version 1 only"
                  : ": this is not a file of toys"));
    }
    Optional<byte[]> first = nextRecord(in);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    long length = OPENING.length + FRAME + (long) first.orElseThrow().length;
    try {
      ToyLabel label = new ToyLabel(new String(first.orElseThrow(), UTF_8));
      List<Piece> pieces = new ArrayList<>();
      for (Optional<byte[]> next = nextRecord(in); next.isPresent(); next = nextRecord(in)) {
        pieces.add(decode(ByteBuffer.wrap(next.orElseThrow())));
        length += FRAME + next.orElseThrow().length;
      }
      return Optional.of(new ToyFile(path, label, pieces, length));
    } catch (RuntimeException e) {
      throw damaged(path);
    }
  }

  static InputException damaged(Path path) {
    return new InputException(path + ": the file is damaged or cut off, so that toys are missing");
  }

  static void writeLabel(ToyLabel label, OutputStream out) throws IOException {
    out.write(OPENING);
    writeRecord(label.toJson().getBytes(UTF_8), out);
  }

  static void writePiece(Piece piece, OutputStream out) throws IOException {
    int step = Math.max(1, MOST_NUMBERS_IN_RECORD / piece.toys.columns().length);
    int end = piece.range.to();
    for (long from = piece.range.from(); from < end; from += step) {
      writeRecord(encode(piece.between((int) from, (int) Math.min(end, from + step))), out);
    }
  }

  private static void writeRecord(byte[] content, OutputStream out) throws IOException {
    out.write(ByteBuffer.allocate(FRAME).putInt(content.length).putInt(checksum(content)).array());
    out.write(content);
  }

  private static Optional<byte[]> nextRecord(InputStream in) throws IOException {
    ByteBuffer frame = ByteBuffer.wrap(in.readNBytes(FRAME));
    if (frame.remaining() < FRAME || frame.getInt(0) <= 0) {
      return Optional.empty();
    }
    int length = frame.getInt();
    return Optional.of(in.readNBytes(length))
        .filter(content -> content.length == length && checksum(content) == frame.getInt());
  }

  private static int checksum(byte[] content) {
    CRC32 sum = new CRC32();
    sum.update(content);
    return (int) sum.getValue();
  }

  private static byte[] encode(Piece piece) {
    ToyRange range = piece.range;
    double[][] columns = piece.toys.columns();
    Map<Integer, byte[]> failures = new TreeMap<>();
    piece.toys.failures().forEach((toy, cause) -> failures.put(toy, cause.getBytes(UTF_8)));
    ByteBuffer out =
        ByteBuffer.allocate(
            4 * Integer.BYTES
                + Long.BYTES
                + columns.length * range.size() * Double.BYTES
                + failures.values().stream().mapToInt(cause -> FRAME + cause.length).sum());
    out.putInt(range.series()).putLong(range.seed()).putInt(range.from()).putInt(range.to());
    out.putInt(columns.length);
    for (double[] column : columns) {
      out.asDoubleBuffer().put(column);
      out.position(out.position() + column.length * Double.BYTES);
    }
    failures.forEach((toy, cause) -> out.putInt(toy).putInt(cause.length).put(cause));
    return out.array();
  }

  private static Piece decode(ByteBuffer in) {
    ToyRange range = new ToyRange(in.getInt(), in.getLong(), in.getInt(), in.getInt());
    double[][] columns = new double[in.getInt()][range.size()];
    for (double[] column : columns) {
      in.asDoubleBuffer().get(column);
      in.position(in.position() + column.length * Double.BYTES);
    }
    Map<Integer, String> failures = new TreeMap<>();
    while (in.hasRemaining()) {
      int toy = in.getInt();
      byte[] cause = new byte[in.getInt()];
      in.get(cause);
      failures.put(toy, new String(cause, UTF_8));
    }
    return new Piece(range, new ToyBatch(columns, failures));
  }
}
