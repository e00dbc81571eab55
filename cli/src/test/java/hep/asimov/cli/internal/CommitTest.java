package hep.asimov.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitTest {
  @Test
  void theVersionAndTheProvenanceNameTheCommit(@TempDir Path out) throws IOException {
    assumeTrue(Files.exists(Invocation.ROOT.resolve(".git")), "this is no checkout");
    assumeTrue(System.getProperty("asimov.build").equals("target"), "only there is it recorded");
    Process git =
        new ProcessBuilder("git", "rev-parse", "--short=12", "HEAD")
            .directory(Invocation.ROOT.toFile())
            .start();
    String head = new String(git.getInputStream().readAllBytes(), UTF_8).strip();
    assumeTrue(!head.isEmpty(), "git cannot read this checkout");

    Fields result = Invocation.run(Invocation.ROOT.resolve("test-data/toys-v1/analysis.yaml"), out);

    String commit = (String) result.leaves().get("provenance.versions.commit");
    assertThat(commit).isIn(head, head + "-dirty");
    assertThat(out.resolve("report.html")).content(UTF_8).contains(commit);
    assertThat(Invocation.of("--version").out()).contains("(commit " + commit + ")");
  }
}
