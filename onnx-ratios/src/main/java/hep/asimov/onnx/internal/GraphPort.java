package hep.asimov.onnx.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * An input or output as the file declares it (onnx.proto's ValueInfoProto).
 *
 * @param type a tensor's element type, or {@link #CLASS_MAP}
 * @param shape the sizes, with {@link #FREE} for any that is not fixed
 * @param shown the type and shape as messages show them
 */
record GraphPort(String name, String type, List<Long> shape, String shown) {
  static final long FREE = -1;

  /** What a ZipMap gives: for each event, a map from class label to score. */
  static final String CLASS_MAP = "map of class scores";

  private static final List<String> ELEMENT_TYPES =
      List.of(
          "undefined",
          "float",
          "uint8",
          "int8",
          "uint16",
          "int16",
          "int32",
          "int64",
          "string",
          "bool",
          "float16",
          "double",
          "uint32",
          "uint64",
          "complex64",
          "complex128",
          "bfloat16");

  static GraphPort of(ProtobufMessage valueInfo) {
    String name = valueInfo.text(/* name */ 1);
    ProtobufMessage type = valueInfo.child(/* type */ 2);
    if (type.child(/* sequence_type */ 4).child(/* elem_type */ 1).has(/* map_type */ 5)) {
      return new GraphPort(name, CLASS_MAP, List.of(), CLASS_MAP);
    }
    ProtobufMessage tensor = type.child(/* tensor_type */ 1);
    long code = tensor.integer(/* elem_type */ 1, 0);
    String element =
        code > 0 && code < ELEMENT_TYPES.size() ? ELEMENT_TYPES.get((int) code) : "other";
    List<Long> shape = new ArrayList<>();
    List<String> sizes = new ArrayList<>();
    for (ProtobufMessage dimension : tensor.child(/* shape */ 2).children(/* dim */ 1)) {
      long size = dimension.integer(/* dim_value */ 1, FREE);
      shape.add(size > 0 ? size : FREE);
      sizes.add(size > 0 ? Long.toString(size) : sizes.isEmpty() ? "N" : "any");
    }
    if (!tensor.has(/* shape */ 2)) {
      return new GraphPort(name, element, List.of(FREE, FREE), element + " of any shape");
    }
    return new GraphPort(name, element, List.copyOf(shape), element + " " + sizes);
  }

  /** False for a classifier's labels. */
  boolean holdsReals() {
    return type.contains("float") || type.equals("double") || type.equals(CLASS_MAP);
  }

  @Override
  public String toString() {
    return "'" + name + "' (" + shown + ")";
  }
}
