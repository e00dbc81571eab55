package hep.asimov.training.internal;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import hep.asimov.internal.train.network.Ensemble;
import hep.asimov.internal.train.network.Expression;
import hep.asimov.internal.train.network.Folds;
import hep.asimov.internal.train.network.InputScaling;
import hep.asimov.internal.train.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Writes an expression as one graph of standard operators, from the raw inputs on. The networks run
 * in single precision and only on their own fold's rows; the rest is in double precision.
 */
final class OnnxExport {
  private static final int OPSET = 13;
  private static final int FORMAT = 7;

  private final OnnxGraph graph = new OnnxGraph();
  private final IdentityHashMap<Expression, String> written = new IdentityHashMap<>();
  private final String features;

  /** By fold, its rows' scaled inputs. A channel's ensembles share their folds and scaling. */
  private final List<String> foldInputs = new ArrayList<>();

  /** For the folds' rows one after another, where each belongs. */
  private String places = "";

  private OnnxExport(int inputs) {
    features = graph.cast(graph.input("features", inputs), DataType.DOUBLE);
  }

  static byte[] of(Expression output, List<String> inputs, List<String> columns) {
    OnnxExport export = new OnnxExport(inputs.size());
    ModelProto.Builder model =
        ModelProto.newBuilder()
            .setIrVersion(FORMAT)
            .setProducerName("asimov")
            .setGraph(export.graph.finish(export.write(output), "logits", output.width));
    model.addOpsetImportBuilder().setDomain("").setVersion(OPSET);
    model.addMetadataPropsBuilder().setKey("inputs").setValue(String.join("\n", inputs));
    model.addMetadataPropsBuilder().setKey("columns").setValue(String.join("\n", columns));
    return model.build().toByteArray();
  }

  private String write(Expression expression) {
    String known = written.get(expression);
    if (known != null) {
      return known;
    }
    String[] in = expression.operands.stream().map(this::write).toArray(String[]::new);
    double[][] constants = expression.constants;
    String name =
        switch (expression.operation) {
          case LOGITS -> logits(expression.ensemble());
          case AFFINE ->
              affine(
                  in[0],
                  Arrays.copyOf(constants, constants.length - 1),
                  constants[constants.length - 1]);
          case CLAMP -> clamp(in[0], constants[0], constants[1]);
          case EXP -> graph.apply("Exp", in);
          case LOG -> graph.apply("Log", in);
          case ADD -> graph.apply("Add", in);
          case MULTIPLY -> graph.apply("Mul", in);
          case DIVIDE -> graph.apply("Div", in);
          case MAX -> graph.apply("Max", in);
          case JOIN -> graph.join(1, List.of(in));
        };
    written.put(expression, name);
    return name;
  }

  private String affine(String value, double[][] matrix, double[] offsets) {
    return graph.apply(
        "Add", graph.apply("MatMul", value, graph.doubles(matrix)), graph.doubles(offsets));
  }

  private String clamp(String value, double[] lowest, double[] highest) {
    return graph.apply(
        "Min", graph.apply("Max", value, graph.doubles(lowest)), graph.doubles(highest));
  }

  private String logits(Ensemble ensemble) {
    if (foldInputs.isEmpty()) {
      split(scaled(ensemble.scaling()), ensemble.folds());
    }
    List<String> byFold = new ArrayList<>();
    for (int fold = 0; fold < foldInputs.size(); fold++) {
      String rows = foldInputs.get(fold);
      byFold.add(
          graph.apply(
              "Sum",
              ensemble.membersByFold().get(fold).stream()
                  .map(member -> network(member, rows))
                  .toArray(String[]::new)));
    }
    String sorted = graph.join(0, byFold);
    double factor = (double) ensemble.scale() / ensemble.membersByFold().get(0).size();
    return graph.apply(
        "Mul",
        graph.cast(graph.apply("ScatterND", sorted, places, sorted), DataType.DOUBLE),
        graph.doubles(new double[] {factor}));
  }

  private String network(Network network, String rows) {
    String values = rows;
    for (int layer = 0; layer < network.layers(); layer++) {
      int start = network.matrixStart(layer);
      int bias = network.biasStart(layer);
      String matrix =
          graph.floats(
              Arrays.copyOfRange(network.weights(), start, bias),
              network.sizes().get(layer + 1),
              network.sizes().get(layer));
      String biases =
          graph.floats(Arrays.copyOfRange(network.weights(), bias, network.matrixStart(layer + 1)));
      values =
          graph.apply(
              "Gemm",
              Map.of("transB", 1),
              List.of(layer == 0 ? values : swish(values), matrix, biases));
    }
    return values;
  }

  private String swish(String x) {
    return graph.apply("Mul", x, graph.apply("Sigmoid", x));
  }

  /** Each straight piece is the input held between two knots, times a slope. */
  private String scaled(InputScaling scaling) {
    List<int[]> pieces = new ArrayList<>();
    for (int j = 0; j < scaling.inputs(); j++) {
      for (int piece = 0; piece < scaling.knots()[j].length - 1; piece++) {
        pieces.add(new int[] {j, piece});
      }
    }
    double[][] slopes = new double[pieces.size()][scaling.inputs()];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i][pieces.get(i)[0]] = scaling.slope(pieces.get(i)[0], pieces.get(i)[1]);
    }
    double[] starts = pieces.stream().mapToDouble(at -> scaling.knots()[at[0]][at[1]]).toArray();
    double[] ends = pieces.stream().mapToDouble(at -> scaling.knots()[at[0]][at[1] + 1]).toArray();
    String repeated =
        graph.apply(
            "Gather",
            Map.of("axis", 1),
            List.of(features, graph.longs(pieces.stream().mapToLong(at -> at[0]).toArray())));
    return graph.cast(
        affine(
            graph.apply("Sub", clamp(repeated, starts, ends), graph.doubles(starts)),
            slopes,
            Arrays.stream(scaling.heights()).mapToDouble(heights -> heights[0]).toArray()),
        DataType.FLOAT);
  }

  private void split(String scaled, Folds folds) {
    String fold = fold(folds);
    List<String> rowsByFold =
        IntStream.range(0, folds.count())
            .mapToObj(f -> graph.apply("NonZero", graph.apply("Equal", fold, graph.longs(f))))
            .map(found -> graph.apply("Squeeze", found, graph.longs(0)))
            .toList();
    rowsByFold.forEach(rows -> foldInputs.add(graph.apply("Gather", scaled, rows)));
    places = graph.apply("Unsqueeze", graph.join(0, rowsByFold), graph.longs(1));
  }

  /** The hash of {@link Folds}, in whole numbers, so that every runtime agrees. */
  private String fold(Folds folds) {
    String prime = graph.longs(Folds.PRIME);
    String offset = graph.longs(folds.offset());
    String cells =
        clamp(
            graph.apply("Mul", features, graph.doubles(folds.steps())),
            new double[] {-Folds.LARGEST_CELL},
            new double[] {Folds.LARGEST_CELL});
    String whole =
        graph.apply("Mod", graph.cast(graph.apply("Floor", cells), DataType.INT64), prime);
    String terms =
        graph.apply("Mod", graph.apply("Mul", whole, graph.longs(folds.multipliers())), prime);
    String hash = graph.apply("ReduceSum", Map.of("keepdims", 0), List.of(terms, graph.longs(1)));
    hash = graph.apply("Mod", graph.apply("Add", hash, offset), prime);
    for (int i = 0; i < Folds.SQUARINGS; i++) {
      hash = graph.apply("Mod", graph.apply("Add", graph.apply("Mul", hash, hash), offset), prime);
    }
    return graph.apply("Mod", hash, graph.longs(folds.count()));
  }
}
