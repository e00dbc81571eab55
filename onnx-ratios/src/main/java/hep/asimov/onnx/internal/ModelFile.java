package hep.asimov.onnx.internal;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an ONNX file says of itself, read without the runtime. Field numbers are onnx.proto's. */
final class ModelFile {
  /** The tags that follow ir_version in a ModelProto whose fields are in order. */
  private static final Set<Integer> SECOND_TAGS = Set.of(0x12, 0x1a, 0x22, 0x28, 0x32, 0x3a, 0x42);

  private static final Set<String> RESHAPING =
      Set.of("Identity", "Reshape", "Squeeze", "Unsqueeze", "Flatten", "Cast");

  private final Path path;
  private final String producer;
  private final long opset;
  private final List<GraphPort> inputs = new ArrayList<>();
  private final List<GraphPort> outputs = new ArrayList<>();
  private final Map<String, Step> stepsByResult = new HashMap<>();

  /** The least length of each file of weights. */
  private final Map<Path, Long> weightFiles = new LinkedHashMap<>();

  private boolean hasTrees;
  private boolean routesMissing;

  private record Step(String operator, List<String> arguments) {}

  private ModelFile(Path path, ProtobufMessage model) {
    this.path = path;
    producer = (model.text(/* producer_name */ 2) + " " + model.text(/* version */ 3)).strip();
    List<ProtobufMessage> opsets = model.children(/* opset_import */ 8);
    if (!model.has(/* graph */ 7) || opsets.isEmpty()) {
      throw new ProtobufMessage.Malformed();
    }
    long version = 0;
    for (ProtobufMessage set : opsets) {
      if (set.text(/* domain */ 1).isEmpty()) {
        version = set.integer(/* version */ 2, 0);
      }
    }
    opset = version;
    readGraph(model.child(/* graph */ 7));
  }

  static ModelFile read(Path path) {
    InputFiles.require(path);
    try {
      byte[] start = start(path);
      if (!startsLikeOnnx(start)) {
        throw new InputException(path + ": this is not an ONNX file" + whatElse(start));
      }
      if (Files.size(path) > Integer.MAX_VALUE - 8) {
        throw new InputException(path + ": an ONNX file cannot be larger than 2 GB");
      }
      byte[] bytes = Files.readAllBytes(path);
      return new ModelFile(path, new ProtobufMessage(bytes, 0, bytes.length));
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    } catch (ProtobufMessage.Malformed | NumberFormatException | InvalidPathException e) {
      throw new InputException(path + ": the ONNX file is truncated or damaged", e);
    }
  }

  static boolean isOnnx(Path path) {
    try {
      return Files.isRegularFile(path) && startsLikeOnnx(start(path));
    } catch (IOException e) {
      return false;
    }
  }

  Path path() {
    return path;
  }

  String producer() {
    return producer;
  }

  /** The version of the standard operators; 0 where it uses none. */
  long opset() {
    return opset;
  }

  List<GraphPort> inputs() {
    return inputs;
  }

  List<GraphPort> outputs() {
    return outputs;
  }

  List<Path> weightFiles() {
    return List.copyOf(weightFiles.keySet());
  }

  /** A clause for each file of weights that is absent or too short. */
  List<String> weightFaults() {
    List<String> faults = new ArrayList<>();
    weightFiles.forEach(
        (file, length) -> {
          if (!Files.isRegularFile(file)) {
            faults.add(
                "its weights file " + file + " is absent; copy it from where it was exported");
          } else if (file.toFile().length() < length) {
            faults.add(
                "its weights file %s is truncated: it has %s bytes of %s"
                    .formatted(file, file.toFile().length(), length));
          }
        });
    return faults;
  }

  /** The last operator that changes an output's values; empty where there is none. */
  String lastOperator(GraphPort output) {
    Step step = stepsByResult.get(output.name());
    // Bounded, since a damaged graph may hold a cycle.
    for (int i = 0; step != null && i < stepsByResult.size(); i++) {
      if (!RESHAPING.contains(step.operator) || step.arguments.isEmpty()) {
        return step.operator;
      }
      step = stepsByResult.get(step.arguments.get(0));
    }
    return "";
  }

  /** Whether it holds one of the classifiers of ONNX-ML, as scikit-learn's models become. */
  boolean hasClassifierOperator() {
    return stepsByResult.values().stream().anyMatch(step -> step.operator.endsWith("Classifier"));
  }

  /** Whether NaN has a meaning as an input: it holds trees, or fills in missing values. */
  boolean acceptsNaN() {
    return routesMissing || hasTrees;
  }

  /** Whether any step treats NaN apart, as a model that was trained with missing values does. */
  boolean routesMissing() {
    return routesMissing;
  }

  private void readGraph(ProtobufMessage graph) {
    Set<String> constants = new HashSet<>();
    for (ProtobufMessage tensor : graph.children(/* initializer */ 5)) {
      constants.add(tensor.text(/* name */ 8));
      noteWeights(tensor);
    }
    for (ProtobufMessage node : graph.children(/* node */ 1)) {
      Step step = new Step(node.text(/* op_type */ 4), node.texts(/* input */ 1));
      for (String result : node.texts(/* output */ 2)) {
        stepsByResult.put(result, step);
      }
      routesMissing |= step.operator.equals("Imputer") || step.operator.equals("IsNaN");
      if (step.operator.startsWith("TreeEnsemble")) {
        hasTrees = true;
        for (ProtobufMessage attribute : node.children(/* attribute */ 5)) {
          routesMissing |=
              attribute.text(/* name */ 1).equals("nodes_missing_value_tracks_true")
                  && attribute.anyNonZero(/* ints */ 8);
        }
      }
      if (step.operator.equals("Constant")) {
        noteWeights(node.child(/* attribute */ 5).child(/* t */ 5));
      }
    }
    for (ProtobufMessage input : graph.children(/* input */ 11)) {
      GraphPort port = GraphPort.of(input);
      // Older exporters list the weights among the inputs.
      if (!constants.contains(port.name())) {
        inputs.add(port);
      }
    }
    for (ProtobufMessage output : graph.children(/* output */ 12)) {
      outputs.add(GraphPort.of(output));
    }
  }

  private void noteWeights(ProtobufMessage tensor) {
    if (tensor.integer(/* data_location */ 14, 0) != /* EXTERNAL */ 1) {
      return;
    }
    Map<String, String> entries = new HashMap<>();
    for (ProtobufMessage entry : tensor.children(/* external_data */ 13)) {
      entries.put(entry.text(/* key */ 1), entry.text(/* value */ 2));
    }
    Path location = Path.of(entries.getOrDefault("location", "")).normalize();
    if (location.isAbsolute() || location.startsWith("..")) {
      throw new InputException(
          path + ": its weights file " + location + " must lie in the network's folder");
    }
    long end =
        Long.parseLong(entries.getOrDefault("offset", "0"))
            + Long.parseLong(entries.getOrDefault("length", "0"));
    weightFiles.merge(path.resolveSibling(location), end, Math::max);
  }

  private static byte[] start(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(32);
    }
  }

  private static boolean startsLikeOnnx(byte[] start) {
    return start.length >= 3
        && start[0] == /* ir_version */ 0x08
        && start[1] > 0
        && SECOND_TAGS.contains((int) start[2]);
  }

  private static String whatElse(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    if (text.isEmpty()) {
      return ": it is empty";
    }
    if (text.startsWith("version https://git-lfs")) {
      return " but a Git LFS pointer; run 'git lfs pull'";
    }
    if (text.startsWith("PK") || text.startsWith("HDF", 1)) {
      return "; a PyTorch or Keras model must first be exported to ONNX";
    }
    // A pickle, or the zlib stream that joblib wraps one in.
    if (text.charAt(0) == 0x80 || text.startsWith("x^")) {
      return " but a Python pickle; convert it with skl2onnx (see docs/networks.md)";
    }
    return "";
  }
}
