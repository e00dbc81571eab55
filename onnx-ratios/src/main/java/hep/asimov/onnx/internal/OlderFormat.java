package hep.asimov.onnx.internal;

import hep.asimov.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model that declares versions newer than the runtime's, declared anew with older ones. The onnx
 * package stamps its own versions on every file, whatever the file uses.
 */
final class OlderFormat {
  /**
   * Up to here, the operator sets after the runtime's only add operators, types and attributes, all
   * of which the runtime refuses by itself. A later one might change a meaning.
   */
  private static final int NEWEST_KNOWN_OPSET = 29;

  private static final Pattern NEWEST_IR = Pattern.compile("max supported IR version: (\\d{1,2})");
  private static final Pattern NEWEST_OPSET =
      Pattern.compile("domain ai\\.onnx is till opset (\\d{1,2})");

  private final ModelFile model;
  private byte[] bytes = new byte[0];
  private int ir;
  private int opset;
  private boolean tooNew;

  OlderFormat(ModelFile model) {
    this.model = model;
  }

  /** Lowers the version that the runtime's refusal names; false if that cannot help. */
  boolean answer(String refusal) {
    Matcher newestIr = NEWEST_IR.matcher(refusal);
    Matcher newestOpset = NEWEST_OPSET.matcher(refusal);
    if (ir == 0 && newestIr.find()) {
      tooNew = true;
      ir = Integer.parseInt(newestIr.group(1));
      // ModelFile has seen that the file starts with this number, in one byte.
      bytes()[1] = (byte) ir;
      return true;
    }
    if (opset == 0 && newestOpset.find()) {
      tooNew = true;
      opset = Integer.parseInt(newestOpset.group(1));
      return model.opset() <= NEWEST_KNOWN_OPSET && lowerOpset();
    }
    return false;
  }

  boolean isNeeded() {
    return tooNew;
  }

  byte[] bytes() {
    if (bytes.length == 0) {
      Path path = model.path();
      try {
        bytes = Files.readAllBytes(path);
      } catch (IOException e) {
        throw InputFiles.unreadable(path, e);
      }
    }
    return bytes;
  }

  /** Ends a message; empty unless the file is newer than the runtime. */
  String advice() {
    int older = opset == 0 ? 21 : opset;
    return tooNew
        ? " The file is newer than this runtime; export it for opset %s or below, as with torch.onnx.export(..., opset_version=%s) or skl2onnx.to_onnx(..., target_opset=21)."
            .formatted(older, older)
        : "";
  }

  private boolean lowerOpset() {
    try {
      ProtobufMessage whole = new ProtobufMessage(bytes(), 0, bytes().length);
      List<ProtobufMessage> imports = new ArrayList<>(whole.children(/* opset_import */ 8));
      for (ProtobufMessage function : whole.children(/* functions */ 25)) {
        imports.addAll(function.children(/* opset_import */ 9));
      }
      for (ProtobufMessage set : imports) {
        long version = set.integer(/* version */ 2, 0);
        if (set.text(/* domain */ 1).matches("|ai\\.onnx") && version > opset) {
          if (version > NEWEST_KNOWN_OPSET) {
            return false;
          }
          set.overwriteSmall(/* version */ 2, opset);
        }
      }
      return true;
    } catch (ProtobufMessage.Malformed e) {
      throw new InputException(model.path() + ": the ONNX file is truncated or damaged", e);
    }
  }
}
