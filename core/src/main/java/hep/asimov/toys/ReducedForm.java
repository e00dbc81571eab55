package hep.asimov.toys;

/**
 * What toys are drawn from and fitted with, and the errors that this adds.
 *
 * @param cells as many as rows if none were merged
 * @param error the largest relative change of the expected t from merging rows into cells
 * @param shift that of the expected best value, in standard deviations
 * @param sampleError the error of the toys' mean best value from the size of the simulated samples,
 *     in standard deviations
 * @param steeringRows how many rows stand in for the reference while minima are sought, or 0
 * @param steeringError the largest change of t that they make in a few toys
 */
public record ReducedForm(
    long rows,
    long cells,
    double error,
    double shift,
    double sampleError,
    long steeringRows,
    double steeringError) {
  public boolean isReduced() {
    return cells < rows;
  }
}
