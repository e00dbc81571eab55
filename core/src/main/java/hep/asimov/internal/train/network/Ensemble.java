package hep.asimov.internal.train.network;

import java.util.List;

/**
 * Cross-fitted networks. An event's logits are {@code scale} times the mean output of its fold's
 * members, which were trained on the other folds.
 */
public record Ensemble(
    InputScaling scaling, Folds folds, List<List<Network>> membersByFold, float scale) {
  public int classes() {
    return membersByFold.get(0).get(0).outputs();
  }
}
