package hep.aida.ref.histogram;

import hep.aida.IAxis;
import hep.aida.IHistogram1D;
import org.jspecify.annotations.Nullable;

public abstract class Histogram1D implements IHistogram1D {

  private Histogram1D() {}

  public abstract void initHistogram1D(IAxis axis, String options);

  public abstract void setContents(
      double[] heights,
      double[] errors,
      int[] entries,
      double[] means,
      double @Nullable [] spreads);
}
