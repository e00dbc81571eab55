package hep.asimov.internal.kernel;

import static hep.asimov.internal.kernel.ShapeRatios.GROUP;
import static hep.asimov.internal.kernel.VectorFunctions.LANES;
import static hep.asimov.internal.kernel.VectorFunctions.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector loops over {@link ShapeRatios}, in both precisions. Each is spelt out, since Java 17
 * allocates the vectors of any method that it does not inline.
 */
final class VectorShapes {
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(SPECIES.vectorBitSize() / 2));

  private static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);
  private static final ThreadLocal<float[]> NARROW =
      ThreadLocal.withInitial(() -> new float[ShapeRatios.SINGLE_LENGTH]);

  private VectorShapes() {}

  static void times(double[] c, double[] ratios, double[] a, double[] out, int n) {
    DoubleVector c0 = DoubleVector.broadcast(SPECIES, c[0]);
    DoubleVector c1 = DoubleVector.broadcast(SPECIES, c[1]);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, c[2]);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, c[3]);
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, c[4]);
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, c[5]);
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, c[6]);
    DoubleVector c7 = DoubleVector.broadcast(SPECIES, c[7]);
    int length = ratios.length / 4;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector up = DoubleVector.fromArray(SPECIES, ratios, i);
      DoubleVector down = DoubleVector.fromArray(SPECIES, ratios, length + i);
      DoubleVector logUp = DoubleVector.fromArray(SPECIES, ratios, 2 * length + i);
      DoubleVector logDown = DoubleVector.fromArray(SPECIES, ratios, 3 * length + i);
      logDown
          .fma(c6, c5)
          .fma(logDown, c4)
          .fma(down, logUp.fma(c3, c2).fma(logUp, c1).fma(up, c0))
          .add(c7)
          .mul(DoubleVector.fromArray(SPECIES, a, i))
          .intoArray(out, i);
    }
  }

  static void times(double[] c, float[] ratios, double[] a, double[] out, int n) {
    DoubleVector c0 = DoubleVector.broadcast(SPECIES, c[0]);
    DoubleVector c1 = DoubleVector.broadcast(SPECIES, c[1]);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, c[2]);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, c[3]);
    DoubleVector c4 = DoubleVector.broadcast(SPECIES, c[4]);
    DoubleVector c5 = DoubleVector.broadcast(SPECIES, c[5]);
    DoubleVector c6 = DoubleVector.broadcast(SPECIES, c[6]);
    DoubleVector c7 = DoubleVector.broadcast(SPECIES, c[7]);
    for (int i = 0; i < n; i += LANES) {
      int at = ShapeRatios.place(i);
      DoubleVector up =
          (DoubleVector)
              FloatVector.fromArray(HALF, ratios, at).convertShape(VectorOperators.F2D, SPECIES, 0);
      DoubleVector down =
          (DoubleVector)
              FloatVector.fromArray(HALF, ratios, at + GROUP)
                  .convertShape(VectorOperators.F2D, SPECIES, 0);
      DoubleVector logUp =
          (DoubleVector)
              FloatVector.fromArray(HALF, ratios, at + 2 * GROUP)
                  .convertShape(VectorOperators.F2D, SPECIES, 0);
      DoubleVector logDown =
          (DoubleVector)
              FloatVector.fromArray(HALF, ratios, at + 3 * GROUP)
                  .convertShape(VectorOperators.F2D, SPECIES, 0);
      logDown
          .fma(c6, c5)
          .fma(logDown, c4)
          .fma(down, logUp.fma(c3, c2).fma(logUp, c1).fma(up, c0))
          .add(c7)
          .mul(DoubleVector.fromArray(SPECIES, a, i))
          .intoArray(out, i);
    }
  }

  static void quotient(double[] q, double[] p, double[] ratios, double[] out, int n) {
    DoubleVector q0 = DoubleVector.broadcast(SPECIES, q[0]);
    DoubleVector q1 = DoubleVector.broadcast(SPECIES, q[1]);
    DoubleVector q2 = DoubleVector.broadcast(SPECIES, q[2]);
    DoubleVector q3 = DoubleVector.broadcast(SPECIES, q[3]);
    DoubleVector q4 = DoubleVector.broadcast(SPECIES, q[4]);
    DoubleVector q5 = DoubleVector.broadcast(SPECIES, q[5]);
    DoubleVector q6 = DoubleVector.broadcast(SPECIES, q[6]);
    DoubleVector p0 = DoubleVector.broadcast(SPECIES, p[0]);
    DoubleVector p1 = DoubleVector.broadcast(SPECIES, p[1]);
    DoubleVector p2 = DoubleVector.broadcast(SPECIES, p[2]);
    DoubleVector p3 = DoubleVector.broadcast(SPECIES, p[3]);
    DoubleVector p4 = DoubleVector.broadcast(SPECIES, p[4]);
    DoubleVector p5 = DoubleVector.broadcast(SPECIES, p[5]);
    DoubleVector p6 = DoubleVector.broadcast(SPECIES, p[6]);
    DoubleVector p7 = DoubleVector.broadcast(SPECIES, p[7]);
    int length = ratios.length / 4;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector up = DoubleVector.fromArray(SPECIES, ratios, i);
      DoubleVector down = DoubleVector.fromArray(SPECIES, ratios, length + i);
      DoubleVector logUp = DoubleVector.fromArray(SPECIES, ratios, 2 * length + i);
      DoubleVector logDown = DoubleVector.fromArray(SPECIES, ratios, 3 * length + i);
      DoubleVector below =
          logDown
              .fma(p6, p5)
              .fma(logDown, p4)
              .fma(down, logUp.fma(p3, p2).fma(logUp, p1).fma(up, p0));
      logDown
          .fma(q6, q5)
          .fma(logDown, q4)
          .fma(down, logUp.fma(q3, q2).fma(logUp, q1).fma(up, q0))
          .div(below.add(p7))
          .intoArray(out, i);
    }
  }

  /**
   * Slopes only point the way, so these are reckoned in floats, of which a vector holds twice as
   * many.
   */
  static void quotient(double[] q, double[] p, float[] ratios, double[] out, int n) {
    float[] narrow = NARROW.get();
    FloatVector q0 = FloatVector.broadcast(FLOATS, (float) q[0]);
    FloatVector q1 = FloatVector.broadcast(FLOATS, (float) q[1]);
    FloatVector q2 = FloatVector.broadcast(FLOATS, (float) q[2]);
    FloatVector q3 = FloatVector.broadcast(FLOATS, (float) q[3]);
    FloatVector q4 = FloatVector.broadcast(FLOATS, (float) q[4]);
    FloatVector q5 = FloatVector.broadcast(FLOATS, (float) q[5]);
    FloatVector q6 = FloatVector.broadcast(FLOATS, (float) q[6]);
    FloatVector p0 = FloatVector.broadcast(FLOATS, (float) p[0]);
    FloatVector p1 = FloatVector.broadcast(FLOATS, (float) p[1]);
    FloatVector p2 = FloatVector.broadcast(FLOATS, (float) p[2]);
    FloatVector p3 = FloatVector.broadcast(FLOATS, (float) p[3]);
    FloatVector p4 = FloatVector.broadcast(FLOATS, (float) p[4]);
    FloatVector p5 = FloatVector.broadcast(FLOATS, (float) p[5]);
    FloatVector p6 = FloatVector.broadcast(FLOATS, (float) p[6]);
    for (int i = 0; i < n; i += 2 * LANES) {
      int at = ShapeRatios.place(i);
      FloatVector up = FloatVector.fromArray(FLOATS, ratios, at);
      FloatVector down = FloatVector.fromArray(FLOATS, ratios, at + GROUP);
      FloatVector logUp = FloatVector.fromArray(FLOATS, ratios, at + 2 * GROUP);
      FloatVector logDown = FloatVector.fromArray(FLOATS, ratios, at + 3 * GROUP);
      FloatVector below =
          logDown
              .fma(p6, p5)
              .fma(logDown, p4)
              .fma(down, logUp.fma(p3, p2).fma(logUp, p1).fma(up, p0));
      logDown
          .fma(q6, q5)
          .fma(logDown, q4)
          .fma(down, logUp.fma(q3, q2).fma(logUp, q1).fma(up, q0))
          .div(below)
          .intoArray(narrow, i);
    }
    widen(narrow, out, n);
  }

  private static void widen(float[] values, double[] out, int n) {
    for (int i = 0; i < n; i += LANES) {
      ((DoubleVector)
              FloatVector.fromArray(HALF, values, i).convertShape(VectorOperators.F2D, SPECIES, 0))
          .intoArray(out, i);
    }
  }
}
