package hep.asimov.fit;

/** Where the post-fit Asimov sample is generated. */
public enum PostFit {
  NONE,
  /** At the fit to the data with the parameters of interest held at their values. */
  CONDITIONAL,
  /** At the best fit to the data. */
  UNCONDITIONAL
}
