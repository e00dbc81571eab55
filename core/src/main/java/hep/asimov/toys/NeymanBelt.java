package hep.asimov.toys;

import hep.asimov.fit.Stretch;
import java.util.List;
import java.util.Optional;

/**
 * A Neyman construction at one confidence level, ordered by t_μ as Feldman and Cousins do.
 *
 * @param values the grid
 * @param threshold the asymptotic critical value
 * @param critical at each value of the grid, the t_μ that this share of its toys does not exceed
 * @param coverage how often t_μ stays within the threshold
 */
@SuppressWarnings("ArrayRecordComponent") // Copied on the way in and out.
public record NeymanBelt(
    double level,
    double[] values,
    double threshold,
    double[] critical,
    double[] criticalErrors,
    List<Fraction> coverage,
    Region expected,
    Optional<Region> observed) {
  public NeymanBelt {
    values = values.clone();
    critical = critical.clone();
    criticalErrors = criticalErrors.clone();
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double[] critical() {
    return critical.clone();
  }

  @Override
  public double[] criticalErrors() {
    return criticalErrors.clone();
  }

  /**
   * The values that one data set allows.
   *
   * @param t at {@code values}, which lie closer than the grid's
   * @param error the largest move of an outer end when all critical values move by their errors
   */
  public record Region(
      double[] values, double[] t, List<Stretch> pieces, double error, List<Stretch> asymptotic) {
    public Region {
      values = values.clone();
      t = t.clone();
      pieces = List.copyOf(pieces);
      asymptotic = List.copyOf(asymptotic);
    }

    @Override
    public double[] values() {
      return values.clone();
    }

    @Override
    public double[] t() {
      return t.clone();
    }
  }
}
