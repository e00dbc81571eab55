package hep.asimov.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random numbers of a few distributions. */
public final class Draws {
  /** Above this the counts overflow an int, and their skewness is below 4e-5. */
  private static final double MOST_POISSON_MEAN = 1e9;

  /** Cells of 1/500 of a width at the centre, which grow to reach 80,000 widths. */
  private static final int CELLS = 12_000;

  private static final double CELL = 0.002;

  private Draws() {}

  public static DoubleSupplier normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random)::sample;
  }

  public static DoubleSupplier poisson(UniformRandomProvider random, double mean) {
    if (!(mean > 0)) {
      return () -> 0;
    }
    if (mean > MOST_POISSON_MEAN) {
      DoubleSupplier normal = normal(random);
      return () -> Math.rint(mean + Math.sqrt(mean) * normal.getAsDouble());
    }
    return PoissonSampler.of(random, mean)::sample;
  }

  /** From any density, up to a factor. It counts as 0 where it is not a finite positive number. */
  public static DoubleSupplier tabulated(
      UniformRandomProvider random, DoubleUnaryOperator density, double centre, double width) {
    DoubleUnaryOperator place = cell -> centre + width * Math.sinh(CELL * (cell - CELLS / 2.0));
    double[] heights = new double[CELLS + 1];
    Arrays.setAll(heights, edge -> density.applyAsDouble(place.applyAsDouble(edge)));
    double[] masses = new double[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      double mass =
          (heights[cell] + heights[cell + 1])
              * (place.applyAsDouble(cell + 1) - place.applyAsDouble(cell));
      masses[cell] = heights[cell] > 0 && heights[cell + 1] > 0 && Double.isFinite(mass) ? mass : 0;
    }
    DiscreteSampler cells = GuideTableDiscreteSampler.of(random, masses);
    return () -> place.applyAsDouble(cells.sample() + random.nextDouble());
  }
}
