package hep.aida;

import org.jspecify.annotations.Nullable;

public abstract class IAnalysisFactory {
  public IAnalysisFactory() {
    throw new UnsupportedOperationException();
  }

  public static IAnalysisFactory create() {
    throw new UnsupportedOperationException();
  }

  public ITreeFactory createTreeFactory() {
    throw new UnsupportedOperationException();
  }

  public IHistogramFactory createHistogramFactory(@Nullable ITree tree) {
    throw new UnsupportedOperationException();
  }

  public IDataPointSetFactory createDataPointSetFactory(ITree tree) {
    throw new UnsupportedOperationException();
  }

  public ITupleFactory createTupleFactory(ITree tree) {
    throw new UnsupportedOperationException();
  }

  public IFunctionFactory createFunctionFactory(ITree tree) {
    throw new UnsupportedOperationException();
  }
}
