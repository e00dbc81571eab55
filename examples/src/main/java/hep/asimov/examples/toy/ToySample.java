package hep.asimov.examples.toy;

import static hep.asimov.examples.toy.ToySimulator.FEATURES;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Selected events, simulated block by block.
 *
 * @param signalShare the fraction of signal among the events before the selection
 */
record ToySample(String name, double signalShare, long events, long seed) implements Ntuple {
  private static final int BLOCK = 8192;
  private static final List<String> COLUMNS =
      Stream.concat(FEATURES.stream(), Stream.of("r_sig", "r_bkg")).toList();

  ToySample {
    if (events < 0) {
      throw new InputException(name + ": a sample cannot have " + events + " events");
    }
  }

  @Override
  public List<String> columnNames() {
    return COLUMNS;
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    for (String column : columns) {
      if (!COLUMNS.contains(column)) {
        throw Names.missingColumn(name, column, COLUMNS);
      }
    }
    long stream = RandomSource.SPLIT_MIX_64.create(seed).nextLong() + name.hashCode();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(stream);
    for (long done = 0; done < events; done += BLOCK) {
      Cancellation.check();
      int rows = (int) Math.min(BLOCK, events - done);
      double[][] values = simulate(rows, random);
      Map<String, double[]> block = new LinkedHashMap<>();
      columns.forEach(column -> block.put(column, values[COLUMNS.indexOf(column)]));
      long first = done + 1;
      if (!sink.test(Columns.of(name, rows, block, row -> name + ", event " + (first + row)))) {
        return;
      }
    }
  }

  private double[][] simulate(int rows, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] values = new double[COLUMNS.size()][rows];
    double[] x = new double[FEATURES.size()];
    for (int row = 0; row < rows; row++) {
      double odds;
      do {
        Mixture process = random.nextDouble() < signalShare ? Mixture.SIGNAL : Mixture.BACKGROUND;
        process.draw(random.nextDouble(), normal, x);
        odds = ToySimulator.odds(x);
      } while (odds < ToySimulator.LEAST_ODDS);
      for (int i = 0; i < x.length; i++) {
        values[i][row] = x[i];
      }
      values[x.length][row] = ToySimulator.signalRatioAt(odds);
      values[x.length + 1][row] = ToySimulator.backgroundRatioAt(odds);
    }
    return values;
  }
}
