package hep.asimov.examples.toy;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.NtupleFiles;
import hep.asimov.analysis.Result;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The toy analysis through the library, without an analysis file. Give it the example's folder. */
public final class LibraryExample {
  private LibraryExample() {}

  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    try (OnnxRatio signal = ensemble(folder, "sig");
        OnnxRatio background = ensemble(folder, "bkg")) {
      Parameter mu = Parameter.of("mu", 1).withRange(0, 10).asPoi();
      Ntuple reference = NtupleFiles.open(folder.resolve("reference.aida"));
      List<PhysicsProcess> processes =
          List.of(
              PhysicsProcess.of("signal", "613.3 * mu", signal),
              PhysicsProcess.of("background", "152536", background));
      Model model = Model.of(List.of(mu), List.of(Channel.of("toy", reference, processes)));

      Result result = Analysis.of(model).withScan("mu", 0, 2, 41).run();
      System.out.println(result.summary());
    }
  }

  private static OnnxRatio ensemble(Path folder, String name) {
    List<Path> files =
        IntStream.range(0, 4).mapToObj(i -> folder.resolve(name + i + ".onnx")).toList();
    return OnnxRatio.builder(files, List.of("x1", "x2", "x3", "x4", "x5"), Ratio.Form.LOGIT)
        .build();
  }
}
