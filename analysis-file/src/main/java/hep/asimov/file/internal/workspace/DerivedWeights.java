package hep.asimov.file.internal.workspace;

import hep.asimov.data.Notice;
import hep.asimov.file.internal.Entry;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.likelihood.Likelihood;
import hep.asimov.internal.likelihood.LoadedModel;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import hep.asimov.model.Parameter;
import hep.asimov.model.PhysicsProcess;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The reference weights of a channel that stores Asimov weights only. Those are w = ω h at the
 * generating point, where h is the intensity with the ratios as they are, so ω = w / h.
 */
final class DerivedWeights {
  private DerivedWeights() {}

  /** {@code entry} is the channel or the observation that names the "weights". */
  static Channel channel(
      Entry entry,
      EventArrays arrays,
      List<PhysicsProcess> processes,
      List<Parameter> parameters,
      List<String> features,
      List<Notice> notices) {
    String name = arrays.channel;
    double[] asimov = arrays.values(entry.get("weights"));
    Channel raw =
        Channel.of(
            name,
            arrays.table(),
            processes.stream().map(PhysicsProcess::withoutNormalising).toList());
    // On equally weighted events, the Asimov weights are h / M.
    double[] shares =
        entry.located(
            () ->
                LoadedModel.read(Model.of(parameters, List.of(raw)))
                    .asimovAt(parameters.stream().mapToDouble(Parameter::value).toArray())
                    .counts(0));
    double[] weights = new double[asimov.length];
    for (int row = 0; row < weights.length; row++) {
      weights[row] = asimov[row] == 0 ? 0 : asimov[row] / (shares[row] * weights.length);
      if (!Double.isFinite(weights[row])) {
        throw entry
            .get("weights")
            .error(
                "row "
                    + (row + 1)
                    + " has the weight "
                    + Numbers.show(asimov[row])
                    + ", where the model expects "
                    + Numbers.show(shares[row]));
      }
    }
    Channel channel = arrays.channel(processes, weights, features);
    notices.add(
        Notice.warning(
            "reference-weights-derived",
            "Channel '"
                + name
                + "' has no reference weights, so they were derived from its Asimov weights, and its ratios normalised on them. The fit therefore returns the generating point, and differs from the toolkit's own. The normalisers, which the toolkit takes as 1, are "
                + normalisers(channel, parameters, Arrays.stream(weights).sum())
                + "."));
    if (Arrays.stream(asimov).allMatch(weight -> weight == 1)) {
      notices.add(
          Notice.warning(
              "data-as-reference",
              "All weights of channel '"
                  + name
                  + "' are 1, as for observed events. They served as the reference only: no data were fitted there."));
    }
    return channel;
  }

  /**
   * Z_s at the generating point, and the most that a shape moves one on the way to its variations.
   */
  private static String normalisers(
      Channel channel, List<Parameter> parameters, double totalWeight) {
    LoadedModel model = LoadedModel.read(Model.of(parameters, List.of(channel)));
    Likelihood asimov = model.asimovAt(model.layout.generatingPoint());
    double[] nominal = asimov.normalisers(0, asimov.origin());
    double furthest = 0;
    String shape = "";
    for (int parameter : model.layout.channels.get(0).shapeParameters) {
      for (double alpha : new double[] {-1, -0.5, 0.5, 1}) {
        double[] point = asimov.origin();
        point[parameter] = alpha;
        double[] moved = asimov.normalisers(0, point);
        for (int s = 0; s < moved.length; s++) {
          if (Math.abs(moved[s] / nominal[s] - 1) > furthest) {
            furthest = Math.abs(moved[s] / nominal[s] - 1);
            shape =
                "; shapes move them by up to %s%% (%s, at %s = %s)"
                    .formatted(
                        Numbers.show(100 * furthest, 2),
                        channel.processes().get(s).name(),
                        parameters.get(parameter).name(),
                        Numbers.show(alpha));
          }
        }
      }
    }
    return IntStream.range(0, nominal.length)
            .mapToObj(
                s ->
                    Numbers.show(nominal[s] * totalWeight, 6)
                        + " for "
                        + channel.processes().get(s).name())
            .collect(Collectors.joining(", "))
        + shape;
  }
}
