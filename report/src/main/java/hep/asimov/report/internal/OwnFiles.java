package hep.asimov.report.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells the files that some release of Asimov wrote from the user's own of the same name. */
public final class OwnFiles {
  private static final int HEAD_BYTES = 16_384;

  /** How the pages of every release begin. */
  private static final Pattern PAGE =
      Pattern.compile(
          "<!DOCTYPE html>\\s+<html lang=\"en\">\\s+<head>\\s+(<meta [^>]*>\\s+)+<title>[^<]*</title>"
              + "\\s*<style>\\s+body\\{font:16px/1\\.45? Helvetica,Arial,sans-serif;color:#1a1a1a;");

  private OwnFiles() {}

  /** Refuses to let a page be replaced that is not one of our reports. */
  public static void requirePage(Path file) {
    require(file, PAGE);
  }

  /** Passes a file that is absent or empty, or that has this opening. */
  public static void require(Path file, Pattern opening) {
    if (hasContent(file) && !opening.matcher(head(file)).lookingAt()) {
      throw foreign(file);
    }
  }

  public static boolean hasContent(Path file) {
    return Files.isRegularFile(file) && file.toFile().length() > 0;
  }

  public static InputException foreign(Path file) {
    return new InputException(
        file
            + ": Asimov did not write this file, and will not overwrite it; move it, or choose another place for the output");
  }

  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    } catch (IOException e) {
      throw new InputException(file + ": it cannot be read, and so will not be overwritten", e);
    }
  }
}
