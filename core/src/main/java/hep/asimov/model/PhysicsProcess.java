package hep.asimov.model;

import hep.asimov.data.InputException;
import hep.asimov.internal.formula.Formula;
import java.util.List;
import java.util.stream.Stream;

/** One component of the intensity: a yield λ_s(θ) and a ratio r_s(x; θ). Immutable. */
public final class PhysicsProcess {
  private final String name;
  private final String yieldFormula;
  private final Ratio ratio;
  private final List<Systematic> systematics;

  private PhysicsProcess(
      String name, String yieldFormula, Ratio ratio, List<Systematic> systematics) {
    this.name = name;
    this.yieldFormula = yieldFormula;
    this.ratio = ratio;
    this.systematics = systematics;
  }

  /** {@code yieldFormula} is a number or a formula of parameters, such as {@code "613.3 * mu"}. */
  public static PhysicsProcess of(String name, String yieldFormula, Ratio ratio) {
    if (!Formula.parse(yieldFormula).smooth()) {
      throw new InputException(
          "process '"
              + name
              + "': a yield needs derivatives, so it cannot use comparisons, abs, min, max or atan2");
    }
    return new PhysicsProcess(name, yieldFormula, ratio, List.of());
  }

  public PhysicsProcess withSystematic(Systematic systematic) {
    if (systematics.stream().anyMatch(other -> other.parameter().equals(systematic.parameter()))) {
      throw new InputException(
          "process '" + name + "' has two systematics of '" + systematic.parameter() + "'");
    }
    return new PhysicsProcess(
        name,
        yieldFormula,
        ratio,
        Stream.concat(systematics.stream(), Stream.of(systematic)).toList());
  }

  public String name() {
    return name;
  }

  public String yieldFormula() {
    return yieldFormula;
  }

  public Ratio ratio() {
    return ratio;
  }

  public List<Systematic> systematics() {
    return systematics;
  }
}
