package hep.asimov.minuit;

import hep.asimov.fit.Objective;
import java.util.List;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnContours;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnScan;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;

/** A user's session with Minuit, with the answers as plain numbers. */
final class PlainMinuit {
  private final MinuitFunction function;
  private final FunctionMinimum minimum;

  PlainMinuit(Objective objective, String moved, double start) {
    function = MinuitFunction.of(objective);
    MnUserParameters parameters = function.parameters();
    parameters.setValue(moved, start);
    minimum = new MnMigrad(function, parameters).minimize();
  }

  static double[] gradient(Objective objective, double[] point) {
    return MinuitFunction.of(objective).withGradient().gradient(point);
  }

  static double minimumWithGradient(Objective objective, double... start) {
    MinuitFunction function = MinuitFunction.of(objective);
    MnUserParameters parameters = function.parameters();
    for (int i = 0; i < start.length; i++) {
      parameters.setValue(objective.parameters().get(i).name(), start[i]);
    }
    MnMigrad migrad = new MnMigrad(function.withGradient(), parameters);
    migrad.setCheckAnalyticalDerivatives(false);
    return migrad.minimize().fval();
  }

  boolean isValid() {
    return minimum.isValid();
  }

  double value(String name) {
    return minimum.userParameters().value(name);
  }

  double hesse(String name) {
    return new MnHesse().calculate(function, minimum.userParameters()).error(name);
  }

  double[] minos(int parameter) {
    MinosError error = new MnMinos(function, minimum).minos(parameter);
    return error.isValid() ? new double[] {error.lower(), error.upper()} : new double[0];
  }

  List<double[]> contour(int x, int y) {
    return plain(new MnContours(function, minimum).points(x, y, 1, 12));
  }

  List<double[]> scan(int parameter, double from, double to) {
    return plain(new MnScan(function, minimum.userParameters()).scan(parameter, 11, from, to));
  }

  private static List<double[]> plain(List<Point> points) {
    return points.stream().map(point -> new double[] {point.first, point.second}).toList();
  }
}
