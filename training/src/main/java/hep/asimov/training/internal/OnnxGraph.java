package hep.asimov.training.internal;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** An ONNX graph in the making. Each method adds a value and returns its name. */
final class OnnxGraph {
  private final GraphProto.Builder graph = GraphProto.newBuilder().setName("ratios");
  private int values;

  String input(String name, int width) {
    graph.addInput(matrix(name, DataType.FLOAT, width));
    return name;
  }

  GraphProto finish(String value, String name, int width) {
    graph.addNode(NodeProto.newBuilder().setOpType("Identity").addInput(value).addOutput(name));
    return graph.addOutput(matrix(name, DataType.DOUBLE, width)).build();
  }

  String apply(String operator, String... inputs) {
    return apply(operator, Map.of(), List.of(inputs));
  }

  /** There is at most one attribute, so their order is the same every time. */
  String apply(String operator, Map<String, Integer> attribute, List<String> inputs) {
    String name = "v" + values++;
    NodeProto.Builder node =
        graph.addNodeBuilder().setOpType(operator).addAllInput(inputs).addOutput(name);
    attribute.forEach(
        (key, value) ->
            node.addAttributeBuilder()
                .setName(key)
                .setType(AttributeProto.AttributeType.INT)
                .setI(value));
    return name;
  }

  String cast(String value, DataType type) {
    return apply("Cast", Map.of("to", type.getNumber()), List.of(value));
  }

  String join(int axis, List<String> parts) {
    return apply("Concat", Map.of("axis", axis), parts);
  }

  /** With no dimensions, it is a list. */
  String doubles(double[] numbers, int... dimensions) {
    TensorProto.Builder tensor = tensor(DataType.DOUBLE, numbers.length, dimensions);
    Arrays.stream(numbers).forEach(tensor::addDoubleData);
    return tensor.getName();
  }

  String doubles(double[][] rows) {
    return doubles(
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), rows.length, rows[0].length);
  }

  String floats(float[] numbers, int... dimensions) {
    TensorProto.Builder tensor = tensor(DataType.FLOAT, numbers.length, dimensions);
    for (float number : numbers) {
      tensor.addFloatData(number);
    }
    return tensor.getName();
  }

  String longs(long... numbers) {
    TensorProto.Builder tensor = tensor(DataType.INT64, numbers.length);
    Arrays.stream(numbers).forEach(tensor::addInt64Data);
    return tensor.getName();
  }

  private TensorProto.Builder tensor(DataType type, int length, int... dimensions) {
    TensorProto.Builder tensor =
        graph.addInitializerBuilder().setName("c" + values++).setDataType(type.getNumber());
    Arrays.stream(dimensions.length == 0 ? new int[] {length} : dimensions)
        .forEach(tensor::addDims);
    return tensor;
  }

  private static ValueInfoProto matrix(String name, DataType type, int width) {
    TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
    shape.addDimBuilder().setDimParam("N");
    shape.addDimBuilder().setDimValue(width);
    TypeProto.Tensor.Builder tensor =
        TypeProto.Tensor.newBuilder().setElemType(type.getNumber()).setShape(shape);
    return ValueInfoProto.newBuilder()
        .setName(name)
        .setType(TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }
}
