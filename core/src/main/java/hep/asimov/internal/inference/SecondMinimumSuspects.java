package hep.asimov.internal.inference;

import hep.asimov.internal.Constraints;
import hep.asimov.internal.kernel.ShapeRatios;
import hep.asimov.internal.layout.EventBlock;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.internal.layout.ShapeTerm;
import hep.asimov.internal.likelihood.BlockedSample;
import hep.asimov.internal.likelihood.ReferenceSamples;
import java.util.List;

/** Tells which parameters could give the likelihood a second minimum. */
final class SecondMinimumSuspects {
  /** Up and down shapes that mirror each other have a correlation near −1. */
  private static final double MIRRORED = -0.5;

  private static final int BLOCKS_LOOKED_AT = 4;

  private SecondMinimumSuspects() {}

  /** {@code allShapes} casts suspicion on every shape, as is wise for data when it is cheap. */
  static boolean[] of(ReferenceSamples model, boolean allShapes) {
    ModelLayout layout = model.layout;
    boolean[] suspect = new boolean[layout.names.size()];
    for (int i = 0; i < suspect.length; i++) {
      suspect[i] =
          layout.isCurved(i)
              || layout.hasKink(i)
              || !layout.parameters.get(i).constraint().map(Constraints::isBuiltIn).orElse(true);
    }
    for (BlockedSample sample : model.references) {
      if (sample.layout.counts != null) {
        sample
            .layout
            .counts
            .alignedAbove(allShapes ? -2 : MIRRORED)
            .forEach(i -> suspect[i] = true);
      }
      for (int s = 0; s < sample.layout.processes.size(); s++) {
        List<ShapeTerm> shapes = sample.layout.processes.get(s).shapes;
        for (int k = 0; k < shapes.size(); k++) {
          suspect[shapes.get(k).parameter()] |= allShapes || isLopsided(sample, s, k);
        }
      }
    }
    return suspect;
  }

  private static boolean isLopsided(BlockedSample sample, int process, int shape) {
    double both = 0;
    double ups = 0;
    double downs = 0;
    for (EventBlock block :
        sample.blocks.subList(0, Math.min(BLOCKS_LOOKED_AT, sample.blocks.size()))) {
      ShapeRatios variation = block.variations[process][shape];
      for (int row = 0; row < block.rows; row++) {
        double weight = Math.abs(block.weights[row] * block.ratios[process][row]);
        double up = variation.logarithm(true, row);
        double down = variation.logarithm(false, row);
        both += weight * up * down;
        ups += weight * up * up;
        downs += weight * down * down;
      }
    }
    return both > MIRRORED * Math.sqrt(ups * downs);
  }
}
