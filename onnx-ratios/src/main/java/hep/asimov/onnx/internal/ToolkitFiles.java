package hep.asimov.onnx.internal;

import hep.asimov.data.InputException;
import hep.asimov.internal.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What hnsbi-toolkit and nsbi-lhc-toolkit leave beside a network, without which it is misread. */
final class ToolkitFiles {
  private static final Pattern NSBI_MODEL = Pattern.compile("model(\\d*)\\.onnx");

  private final Path network;
  private final Path manifest;
  private final @Nullable Map<?, ?> metadata;

  ToolkitFiles(Path network) {
    this.network = network;
    manifest = network.resolveSibling(network.getFileName() + ".manifest.json");
    metadata =
        Files.isRegularFile(manifest)
                && InputFiles.readJson(manifest).get("metadata") instanceof Map<?, ?> found
            ? found
            : null;
  }

  /** The features that hnsbi-toolkit trained it on, in order; empty where they are not known. */
  List<String> trainedFeatures() {
    return metadata != null && metadata.get("feature_order") instanceof List<?> names
        ? names.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** Columns may have been renamed since training, but a trained name must keep its place. */
  void checkOrder(List<String> features) {
    List<String> trained = trainedFeatures();
    for (int i = 0; i < Math.min(features.size(), trained.size()); i++) {
      if (trained.contains(features.get(i)) && !trained.get(i).equals(features.get(i))) {
        throw new InputException(
            "%s: '%s' is out of place in 'inputs'; %s gives the order as %s"
                .formatted(network, features.get(i), manifest.getFileName(), Names.list(trained)));
      }
    }
  }

  /** The calibration that hnsbi-toolkit itself would apply. */
  @Nullable Path calibration() {
    if (metadata != null) {
      Object name = metadata.get("calibration");
      if (name != null && !name.toString().matches("[\\w.-]+")) {
        throw new InputException(manifest + ": 'calibration' must name a file beside it");
      }
      return name == null ? null : network.resolveSibling(name.toString());
    }
    return network.endsWith("log_ratio.onnx") ? beside("calibration.json") : null;
  }

  /** A calibration that may belong to the network, but that we cannot be sure of or cannot read. */
  @Nullable Path possibleCalibration() {
    Path pickled = nsbiFile("model_calibrated_hist", ".obj");
    return pickled != null || metadata != null ? pickled : beside("calibration.json");
  }

  /** nsbi-lhc-toolkit's scaler, which only Python can read. */
  @Nullable Path pickledScaler() {
    return nsbiFile("model_scaler", ".bin");
  }

  /** What convert_scalers.py made of it. */
  @Nullable Path convertedScaler() {
    return nsbiFile("nsbi_scaler", ".onnx");
  }

  /** The scaler that the network was trained behind, if any. */
  Scaler scaler() {
    Path pickled = pickledScaler();
    Path converted = convertedScaler();
    // The converter signs its file with the pickle's checksum, since training again replaces that.
    if (pickled != null
        && (converted == null
            || !ModelFile.read(converted).producer().endsWith(" " + checksum(pickled)))) {
      throw new InputException(
          "%s: it was trained on features scaled by %s, which %s. Run examples/networks/convert_scalers.py on its folder, or write 'scaler: none' if 'inputs' are scaled already"
              .formatted(
                  network,
                  pickled,
                  converted == null ? "only Python can read" : "changed after it was converted"));
    }
    return converted == null ? Scaler.NONE : new Scaler.Graph(converted);
  }

  private static long checksum(Path file) {
    try {
      CRC32 checksum = new CRC32();
      checksum.update(Files.readAllBytes(file));
      return checksum.getValue();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private @Nullable Path nsbiFile(String prefix, String extension) {
    Matcher name = NSBI_MODEL.matcher(String.valueOf(network.getFileName()));
    return name.matches() ? beside(prefix + name.group(1) + extension) : null;
  }

  private @Nullable Path beside(String name) {
    Path file = network.resolveSibling(name);
    return Files.isRegularFile(file) ? file : null;
  }
}
