package hep.asimov.internal.inference;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.fit.Minimizer;
import hep.asimov.internal.fit.NewtonMinimizer;
import hep.asimov.internal.layout.ModelLayout;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a study is to find, and with which engine. Change only a fresh {@link #copy}. */
public final class Plan {
  /** The probability within one standard deviation. */
  public static final double ONE_SIGMA = 0.6826894921370859;

  /** Where the post-fit Asimov sample is generated. */
  public enum PostFit {
    NONE,
    /** At the fit to the data with the parameters of interest held at their values. */
    CONDITIONAL,
    /** At the best fit to the data. */
    UNCONDITIONAL
  }

  /** The sample that a compressed reference was chosen from, and whose noise it inherits. */
  public interface Parent {
    long events();

    /** Of the expected t at a value of a parameter; NaN where it was not measured. */
    double integrationError(String parameter, double value);
  }

  public Minimizer minimizer = new NewtonMinimizer();
  public Progress progress = Progress.NONE;
  public final Map<String, Grid> scans = new LinkedHashMap<>();

  /** Two grids, or none. */
  public List<Grid> surface = List.of();

  public List<Double> levels = List.of(ONE_SIGMA, 0.95);
  public boolean limits = true;
  public boolean impacts = true;
  public PostFit postFit = PostFit.NONE;

  /** Present where the reference is a compressed sample. */
  public @Nullable Parent parent;

  public Plan copy() {
    Plan copy = new Plan();
    copy.minimizer = minimizer;
    copy.progress = progress;
    copy.scans.putAll(scans);
    copy.surface = surface;
    copy.levels = levels;
    copy.limits = limits;
    copy.impacts = impacts;
    copy.postFit = postFit;
    copy.parent = parent;
    return copy;
  }

  /** The parameters to profile: those of interest, scanned ones first, then other scanned ones. */
  public int[] profiled(ModelLayout layout) {
    if (layout.pois().length == 0) {
      throw new InputException(
          "no parameter is of interest; mark one, in an analysis file with 'poi: true'");
    }
    int[] scanned = scans.keySet().stream().mapToInt(layout::indexOf).toArray();
    IntStream scannedPois = Arrays.stream(scanned).filter(i -> layout.parameters.get(i).isPoi());
    return Stream.of(scannedPois, Arrays.stream(layout.pois()), Arrays.stream(scanned))
        .flatMapToInt(indices -> indices)
        .distinct()
        .toArray();
  }
}
