package hep.asimov.onnx.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the commands say of networks and of their runtime. */
public final class NetworkListing {
  private NetworkListing() {}

  /** Whether the file starts as ONNX does. It does not load the runtime. */
  public static boolean isNetwork(Path file) {
    return ModelFile.isOnnx(file);
  }

  /**
   * Lines, each ended, on the inputs, outputs and companion files. It does not load the runtime.
   */
  public static String describe(Path file) {
    ModelFile model = ModelFile.read(file);
    List<String> lines = new ArrayList<>();
    lines.add(
        file
            + ": ONNX network"
            + (model.producer().isEmpty() ? "" : " from " + model.producer())
            + (model.opset() == 0 ? "" : ", opset " + model.opset()));
    model.inputs().forEach(port -> lines.add("  input   " + port.name() + ": " + port.shown()));
    for (GraphPort port : model.outputs()) {
      String last = model.lastOperator(port);
      lines.add(
          "  output  "
              + port.name()
              + ": "
              + port.shown()
              + (last.isEmpty() || !port.holdsReals() ? "" : ", from " + last));
    }
    model.weightFiles().forEach(weights -> lines.add("  weights in " + weights.getFileName()));
    ToolkitFiles beside = new ToolkitFiles(file);
    if (!beside.trainedFeatures().isEmpty()) {
      lines.add("  trained on " + String.join(", ", beside.trainedFeatures()));
    }
    if (beside.calibration() != null) {
      lines.add("  calibrated by " + beside.calibration());
    }
    if (beside.convertedScaler() != null) {
      lines.add("  scaled by " + beside.convertedScaler());
    } else if (beside.pickledScaler() != null) {
      lines.add("  needs the scaler in " + beside.pickledScaler());
    }
    model.weightFaults().forEach(fault -> lines.add("  It cannot run: " + fault + "."));
    return String.join("\n", lines) + "\n";
  }

  /** Loads the runtime, if nothing has yet. */
  public static String runtimeVersion() {
    return NativeRuntime.environment().getVersion();
  }
}
