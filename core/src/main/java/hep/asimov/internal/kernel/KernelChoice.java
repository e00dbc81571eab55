package hep.asimov.internal.kernel;

/** Picks the twin of the kernels for this JVM. */
public final class KernelChoice {
  /** The system property that asks for the scalar twin; its value says why. */
  public static final String SCALAR_BECAUSE = "asimov.scalar";

  /**
   * The vector twin where the JVM has its module and can compile it, and otherwise the scalar one.
   */
  public static final Kernels BEST = choose();

  private KernelChoice() {}

  private static Kernels choose() {
    String reason =
        ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            ? System.getProperty(SCALAR_BECAUSE)
            : "start Java with --add-modules jdk.incubator.vector for the vector path";
    if (reason == null && !OptimisingCompiler.isAtWork()) {
      reason = "the vector path needs HotSpot's optimising compiler, which this JVM does not use";
    }
    return reason == null ? VectorKernels.create() : new ScalarKernels("scalar (" + reason + ")");
  }
}
