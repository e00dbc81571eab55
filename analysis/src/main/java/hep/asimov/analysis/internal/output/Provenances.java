package hep.asimov.analysis.internal.output;

import hep.asimov.analysis.Provenance;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.ntuples.internal.Failures;
import hep.asimov.onnx.internal.NetworkListing;
import hep.asimov.report.Cell;
import hep.asimov.report.Report;
import hep.asimov.report.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Records what a result is made from. */
public final class Provenances {
  private Provenances() {}

  public static Provenance of(AnalysisFile analysis) {
    Map<String, String> inputs = new LinkedHashMap<>();
    analysis.sources().files().forEach(file -> inputs.put(file.toString(), sha256(file)));
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("asimov", Release.version());
    Release.commit().ifPresent(commit -> versions.put("commit", commit));
    versions.put("java", Runtime.version().toString());
    if (analysis.sources().hasNetworks()) {
      versions.put("onnxruntime", NetworkListing.runtimeVersion());
    }
    return new Provenance(
        analysis.name(),
        analysis.overrides(),
        inputs,
        analysis.plan().minimizer().name(),
        KernelChoice.BEST.description(),
        versions,
        analysis.plan().strategy());
  }

  private static String sha256(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[1 << 16];
      for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
        Cancellation.check();
        digest.update(buffer, 0, length);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw Failures.reading(file.toString(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Ends a report; {@code settings} are the job's own, such as its seed. */
  public static Report appended(Report report, Provenance provenance, Map<String, ?> settings) {
    Table made = new Table().row("analysis", Cell.text(provenance.analysis()));
    provenance.overrides().forEach(override -> made.row("--set", Cell.text(override)));
    settings.forEach((name, value) -> made.row(name, Cell.text(String.valueOf(value))));
    made.row("minimizer", Cell.text(provenance.minimizer()));
    made.row("strategy", Cell.text(provenance.strategy().word()));
    made.row("kernels", Cell.text(provenance.kernels()));
    provenance.versions().forEach((name, version) -> made.row(name, Cell.text(version)));
    Table inputs = new Table("Input", "SHA-256");
    provenance.inputs().forEach((file, hash) -> inputs.row(file, Cell.text(hash)));
    return report.heading("Provenance").table(made).table(inputs);
  }
}
