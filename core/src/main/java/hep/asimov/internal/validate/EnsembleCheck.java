package hep.asimov.internal.validate;

import hep.asimov.checks.Check;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.data.Columns;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.layout.Events;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.toys.ToyModel;
import hep.asimov.model.Parameter;
import hep.asimov.model.Ratio;
import hep.asimov.toys.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;

/** How far the members of an ensemble differ, event by event and in the best value. */
final class EnsembleCheck {
  /** Enough for the members' differences, which are small, and it spares running them all again. */
  private static final int MOST_EVENTS = 500_000;

  private static final int CHUNK = 8192;

  private EnsembleCheck() {}

  static void run(
      ProcessEvents process,
      ToyModel model,
      BestValueResponse response,
      ValidationOptions settings,
      ValidationEvidence evidence) {

    int[] rows = chooseRows(process.model.rows(), settings.seed());
    Events events = process.model.events().select(rows);
    double[][] shares = memberShares(process.ratio, events, model.layout);
    int members = shares.length;
    if (members < 2) {
      return;
    }
    double[] all = response.of(process.channel, process.model.events());
    double[] responses = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    List<BiasCheck.Shift> shifts =
        Arrays.stream(shares)
            .map(own -> BiasCheck.Shift.of(process.yield, own, responses))
            .toList();
    Distribution values =
        new Distribution(shifts.stream().mapToDouble(BiasCheck.Shift::value).toArray());
    double[][] influences =
        shifts.stream().map(BiasCheck.Shift::influences).toArray(double[][]::new);
    double noise =
        Math.sqrt(
            IntStream.range(0, rows.length)
                .mapToDouble(row -> Math.pow(across(influences, row).deviation(), 2))
                .sum());
    double scatter =
        Math.sqrt(
            IntStream.range(0, rows.length)
                .mapToObj(row -> across(shares, row))
                .filter(event -> event.mean() > 0)
                .mapToDouble(event -> event.deviation() * event.deviation() / event.mean())
                .sum());
    double ofMean = values.deviation() / Math.sqrt(members);
    String parameter = model.parameter().name();
    evidence.add(
        Checks.of(
            Check.Kind.ENSEMBLE,
            process.label,
            ofMean,
            noise / Math.sqrt(members),
            settings.maxBias(),
            "the "
                + members
                + " members' ratios scatter by "
                + Checks.percent(scatter)
                + ", which leaves "
                + Numbers.show(ofMean, 2)
                + " sigma on "
                + parameter));
    double[] errors = new double[members];
    Arrays.fill(errors, noise);
    evidence.ensembles.add(
        new ValidationEvidence.Shifts(
            process.label,
            IntStream.rangeClosed(1, members).mapToObj(member -> "member " + member).toList(),
            shifts.stream().mapToDouble(shift -> shift.value() - values.mean()).toArray(),
            errors));
  }

  private static int[] chooseRows(int rows, long seed) {
    return rows <= MOST_EVENTS
        ? PermutationSampler.natural(rows)
        : new PermutationSampler(RandomSource.XO_SHI_RO_256_PP.create(seed), rows, MOST_EVENTS)
            .sample();
  }

  /** By member and row, each member normalised by itself. */
  private static double[][] memberShares(Ratio network, Events events, ModelLayout layout) {
    List<double[][]> chunks = new ArrayList<>();
    for (int from = 0; from < events.rows(); from += CHUNK) {
      Columns chunk =
          events.columns.select(
              IntStream.range(from, Math.min(events.rows(), from + CHUNK)).toArray());
      for (Parameter parameter : layout.parameters) {
        if (network.inputs().contains(parameter.name())) {
          chunk =
              chunk.with(
                  parameter.name(),
                  DoubleStream.generate(parameter::value).limit(chunk.rows()).toArray());
        }
      }
      chunks.add(network.evaluateMembers(chunk));
      if (chunks.get(0).length < 2) {
        return new double[0][];
      }
    }
    return IntStream.range(0, chunks.get(0).length)
        .mapToObj(
            member -> {
              double[] ratios =
                  chunks.stream().flatMapToDouble(chunk -> Arrays.stream(chunk[member])).toArray();
              Arrays.setAll(ratios, row -> ratios[row] * events.weights[row]);
              return ProcessEvents.shares(ratios);
            })
        .toArray(double[][]::new);
  }

  private static Distribution across(double[][] byMember, int row) {
    return new Distribution(Arrays.stream(byMember).mapToDouble(member -> member[row]).toArray());
  }
}
