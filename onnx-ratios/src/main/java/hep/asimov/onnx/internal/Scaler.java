package hep.asimov.onnx.internal;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Preprocessing that was left outside a network's graph. */
public interface Scaler {
  /** Leaves the features as they are. */
  Scaler NONE = features -> new Loaded(features, List.of(), (values, events) -> values, () -> {});

  Loaded load(List<String> features);

  /** Maps columns of features to columns of a network's input. */
  interface Transform {
    double[][] apply(double[][] values, Columns events);
  }

  /** A scaler that is ready to run; {@code results} names the columns that it gives. */
  record Loaded(List<String> results, List<Path> files, Transform transform, Runnable close) {}

  /** (x − mean) / scale. */
  final class Standard implements Scaler {
    private final double[] mean;
    private final double[] scale;

    private Standard(double[] mean, double[] scale) {
      this.mean = mean.clone();
      this.scale = scale.clone();
    }

    public static Standard of(double[] mean, double[] scale, int features) {
      if (mean.length != features || scale.length != features) {
        throw new InputException(
            "the scaler has %s means and %s scales, but there are %s features"
                .formatted(mean.length, scale.length, features));
      }
      for (int i = 0; i < features; i++) {
        if (!Double.isFinite(mean[i]) || !Double.isFinite(scale[i]) || scale[i] == 0) {
          throw new InputException(
              "the scaler has mean %s and scale %s for feature %s; both must be finite, and the scale not 0"
                  .formatted(Numbers.show(mean[i]), Numbers.show(scale[i]), i + 1));
        }
      }
      return new Standard(mean, scale);
    }

    @Override
    public Loaded load(List<String> features) {
      return new Loaded(features, List.of(), (values, events) -> apply(values), () -> {});
    }

    private double[][] apply(double[][] values) {
      double[][] scaled = new double[values.length][values[0].length];
      for (int i = 0; i < values.length; i++) {
        for (int row = 0; row < values[i].length; row++) {
          scaled[i][row] = (values[i][row] - mean[i]) / scale[i];
        }
      }
      return scaled;
    }
  }

  /** An ONNX graph whose one output is the network's input. It may reorder the features. */
  record Graph(Path file) implements Scaler {
    @Override
    public Loaded load(List<String> features) {
      GraphSession session = new GraphSession(ModelFile.read(file), features, null);
      List<Long> shape = session.output().shape();
      long declared = shape.size() == 2 ? shape.get(1) : GraphPort.FREE;
      int width = declared > 0 && declared <= Short.MAX_VALUE ? (int) declared : features.size();
      return new Loaded(
          IntStream.rangeClosed(1, width)
              .mapToObj(i -> "column " + i + " of " + file.getFileName())
              .toList(),
          session.files(),
          (values, events) -> {
            double[][] scaled = session.run(values, events).columns;
            if (scaled.length != width) {
              throw new InputException(
                  "%s: the scaler gives %s columns, not %s".formatted(file, scaled.length, width));
            }
            return scaled;
          },
          session::close);
    }
  }
}
