package hep.asimov.cli.internal;

import static java.util.Arrays.stream;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One use of the command, with what it printed. */
record Invocation(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("asimov.root"));

  static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Runs an analysis, which must succeed, and gives the fields of its result. */
  static Fields run(Path analysis, Path out, String... options) {
    Invocation run =
        of(Stream.concat(Stream.of("run", analysis, "--out", out), stream(options)).toArray());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return Fields.read(out.resolve("result.json"));
  }
}
