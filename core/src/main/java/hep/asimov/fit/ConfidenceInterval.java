package hep.asimov.fit;

import java.util.List;

/**
 * The values allowed at a level; {@code around} is the one of the pieces that holds the best fit.
 */
public record ConfidenceInterval(double level, Stretch around, List<Stretch> pieces) {
  public ConfidenceInterval {
    pieces = List.copyOf(pieces);
  }
}
