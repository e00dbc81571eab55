package hep.asimov.analysis.internal.train;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;

/**
 * A last line in a trained analysis file, by which a later training knows whether it was edited.
 */
final class TrainedSeal {
  private static final String OPENING =
      "# 'asimov train' replaces this file only while it is unedited: ";

  private TrainedSeal() {}

  static String sealed(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return text + OPENING + Long.toHexString(crc.getValue()) + "\n";
  }

  static boolean isPresent(String text) {
    return text.contains(OPENING);
  }

  /** A checkout may have changed the ends of its lines. */
  static boolean isIntact(String stored) {
    String text = stored.replace("\r\n", "\n");
    return isPresent(text) && text.equals(sealed(text.substring(0, text.lastIndexOf(OPENING))));
  }
}
