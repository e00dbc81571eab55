package hep.asimov.model;

/** How a systematic's factor I(α) runs through I(−1) = down, I(0) = 1 and I(1) = up. */
public enum Interpolation {
  /** up^α for α ≥ 0 and down^(−α) below: HistFactory's code 1. */
  EXPONENTIAL,
  /** Exponential for |α| ≥ 1, joined inside by a sixth-order polynomial: code 4. */
  POLYEXP,
  /** 1 + α(up − 1) for α ≥ 0 and 1 − α(down − 1) below. */
  LINEAR
}
