package hep.asimov.analysis.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;

/** Which Asimov this is. */
public final class Release {
  private Release() {}

  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /**
   * As Maven recorded it. The checkout's launcher builds only when a source changes, which a commit
   * need not do, so its builds record none and it sets ASIMOV_COMMIT at each start.
   */
  public static Optional<String> commit() {
    try (InputStream in = Release.class.getResourceAsStream("/hep/asimov/analysis/commit.txt")) {
      return Optional.ofNullable(
              in == null
                  ? System.getenv("ASIMOV_COMMIT")
                  : new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .filter(commit -> commit.matches("[0-9a-f]{7,}(-dirty)?"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
