package hep.asimov.internal.train.network;

import java.util.Arrays;

/**
 * What a network learns from. The loss of a row is −Σ_c t_c log softmax_c(scale × outputs).
 *
 * @param inputs scaled, row after row
 * @param targets t_c, the row's weight in each class; it may be negative
 * @param scale the expected size of the logits, so that slight variations are learned as finely
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
public record Examples(int rows, float[] inputs, float[] targets, float scale) {
  public int classes() {
    return targets.length / rows;
  }

  public Examples slice(int from, int to) {
    int width = inputs.length / rows;
    return new Examples(
        to - from,
        Arrays.copyOfRange(inputs, from * width, to * width),
        Arrays.copyOfRange(targets, from * classes(), to * classes()),
        scale);
  }

  /** The mean loss, less that of outputs of 0. */
  double loss(float[] outputs) {
    int classes = classes();
    double loss = 0;
    for (int at = 0; at < targets.length; at += classes) {
      double top = Double.NEGATIVE_INFINITY;
      for (int c = 0; c < classes; c++) {
        top = Math.max(top, outputs[at + c]);
      }
      double sum = 0;
      double weight = 0;
      for (int c = 0; c < classes; c++) {
        double logit = scale * (outputs[at + c] - top);
        sum += Math.exp(logit);
        weight += targets[at + c];
        loss -= targets[at + c] * logit;
      }
      loss += weight * Math.log(sum / classes);
    }
    return loss / rows;
  }
}
