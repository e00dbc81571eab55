package hep.asimov.toys;

import hep.asimov.data.InputException;
import hep.asimov.internal.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Which toys to make. Immutable: each {@code with} method gives a changed copy. */
public final class ToyOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private int count = 1000;
  private long seed = 1;
  private boolean simulator;
  private boolean discovery;
  private boolean cls;
  private boolean neyman;
  private boolean blind;
  private boolean resume;
  private double tolerance = 1e-3;
  private @Nullable String parameter;
  private @Nullable Double tested;
  private List<Double> grid = List.of();

  private ToyOptions() {}

  public static ToyOptions defaults() {
    return new ToyOptions();
  }

  /** Toys at each generating point; 1,000 by default. */
  public ToyOptions withCount(int count) {
    if (count < 1) {
      throw new InputException("--toys must be at least 1, not " + count);
    }
    return changed(copy -> copy.count = count);
  }

  /** Picks the toys; 1 by default. */
  public ToyOptions withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** Draws events from the processes' simulated samples, and not from the model. */
  public ToyOptions withSimulator(boolean simulator) {
    return changed(copy -> copy.simulator = simulator);
  }

  /** Adds toys at the null value, for the p-value of q0. */
  public ToyOptions withDiscovery(boolean discovery) {
    return changed(copy -> copy.discovery = discovery);
  }

  /** Adds toys along a grid, for 95% CLs upper limits. */
  public ToyOptions withCls(boolean cls) {
    return changed(copy -> copy.cls = cls);
  }

  /** Adds toys along a grid, for intervals that need no asymptotics. */
  public ToyOptions withNeyman(boolean neyman) {
    return changed(copy -> copy.neyman = neyman);
  }

  /** Leaves the observed data unread. */
  public ToyOptions withBlind(boolean blind) {
    return changed(copy -> copy.blind = blind);
  }

  /** Starts from the toys in the folder, to finish or to extend that run. */
  public ToyOptions withResume(boolean resume) {
    return changed(copy -> copy.resume = resume);
  }

  /** The relative change of t allowed for merging rows into cells; 0.001 by default, 0 for none. */
  public ToyOptions withTolerance(double tolerance) {
    if (!(tolerance >= 0 && tolerance <= 0.1)) {
      throw new InputException(
          "--tolerance must lie between 0 and 0.1, not " + Numbers.show(tolerance));
    }
    return changed(copy -> copy.tolerance = tolerance + 0.0);
  }

  /** The parameter to test; by default the first of interest. */
  public ToyOptions withParameter(String parameter) {
    return changed(copy -> copy.parameter = parameter);
  }

  /** The μ of t_μ and q̃_μ; by default the generating value. */
  public ToyOptions withTested(double value) {
    return changed(copy -> copy.tested = value);
  }

  /** Where CLs and the Neyman construction generate toys; by default the analysis's scan. */
  public ToyOptions withGrid(double... values) {
    return changed(copy -> copy.grid = Arrays.stream(values).boxed().toList());
  }

  public int count() {
    return count;
  }

  public long seed() {
    return seed;
  }

  public boolean simulator() {
    return simulator;
  }

  public boolean discovery() {
    return discovery;
  }

  public boolean cls() {
    return cls;
  }

  public boolean neyman() {
    return neyman;
  }

  public boolean blind() {
    return blind;
  }

  public boolean resume() {
    return resume;
  }

  public double tolerance() {
    return tolerance;
  }

  public Optional<String> parameter() {
    return Optional.ofNullable(parameter);
  }

  public Optional<Double> tested() {
    return Optional.ofNullable(tested);
  }

  public List<Double> grid() {
    return grid;
  }

  private ToyOptions changed(Consumer<ToyOptions> change) {
    ToyOptions copy = new ToyOptions();
    copy.count = count;
    copy.seed = seed;
    copy.simulator = simulator;
    copy.discovery = discovery;
    copy.cls = cls;
    copy.neyman = neyman;
    copy.blind = blind;
    copy.resume = resume;
    copy.tolerance = tolerance;
    copy.parameter = parameter;
    copy.tested = tested;
    copy.grid = grid;
    change.accept(copy);
    return copy;
  }
}
