package hep.asimov.internal.toys;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What decides which toys a seed gives. Do not change it once a job has it. */
public final class ToySettings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Whether events come from the processes' simulated samples, not from the model. */
  public boolean simulator;

  /** The relative change of t allowed for merging rows into cells; 0 merges none. */
  public double tolerance = 1e-3;

  /** The parameter of interest; by default the first. */
  public @Nullable String parameter;

  /** The μ of t_μ and q̃_μ; by default the generating value. */
  public @Nullable Double tested;

  /** Adds background-only toys, for the p-value of q0. */
  public boolean discovery;

  public boolean cls;
  public boolean neyman;

  /** Where CLs and the Neyman construction generate toys; by default the analysis's scan. */
  public List<Double> grid = List.of();

  /** Leaves the observed data unread. */
  public boolean blind;
}
