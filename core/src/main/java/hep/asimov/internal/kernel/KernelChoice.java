package hep.asimov.internal.kernel;

/** Picks the twin of the kernels for this JVM. */
public final class KernelChoice {
  /** The vector twin where the JVM has its module, and otherwise the scalar one. */
  public static final Kernels BEST =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          ? VectorKernels.create()
          : new ScalarKernels(
              "scalar (start Java with --add-modules jdk.incubator.vector for the vector path)");

  private KernelChoice() {}
}
