package hep.asimov.examples.freehep;

import hep.asimov.analysis.Analysis;
import hep.asimov.fit.Objective;
import hep.asimov.minuit.MinuitFunction;
import hep.asimov.model.Parameter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;

/** Fits an analysis file's Asimov sample with FreeHEP Minuit's own MIGRAD, HESSE and MINOS. */
public final class PlainJMinuit {
  private PlainJMinuit() {}

  public static void main(String[] arguments) {
    if (arguments.length != 1) {
      System.err.println("usage: PlainJMinuit ANALYSIS.yaml");
      System.exit(2);
    }
    try (Analysis analysis = Analysis.load(Path.of(arguments[0]))) {
      fit(analysis.likelihood());
    }
  }

  private static void fit(Objective likelihood) {
    MinuitFunction function = MinuitFunction.of(likelihood);
    List<Parameter> all = likelihood.parameters();
    Parameter poi = all.stream().filter(Parameter::isPoi).findFirst().orElseThrow();
    String name = poi.name();

    // Start away from the generating value, so that the fit has to find it.
    MnUserParameters start = function.parameters();
    start.setValue(
        name, Math.max(poi.value() - start.error(name), (poi.lower() + poi.value()) / 2));
    FunctionMinimum minimum = valid(new MnMigrad(function, start).minimize());
    MnUserParameterState hesse = new MnHesse().calculate(function, minimum.userParameters());
    print("MIGRAD  %s = %.3f", name, minimum.userParameters().value(name));
    print("HESSE   error %.3f", hesse.error(name));

    MinosError minos = new MnMinos(function, minimum).minos(all.indexOf(poi));
    if (minos.isValid()) {
      print("MINOS   %+.3f %+.3f", minos.lower(), minos.upper());
    } else {
      print("MINOS   no valid interval; it may reach a limit");
    }

    // The function is 0 at its minimum, so its least value without signal is q0.
    MnUserParameters noSignal = function.parameters();
    noSignal.setValue(name, 0);
    noSignal.fix(name);
    double q0 =
        all.stream().filter(parameter -> !parameter.isFixed()).count() > 1
            ? valid(new MnMigrad(function, noSignal).minimize()).fval()
            : function.valueOf(all.stream().mapToDouble(p -> noSignal.value(p.name())).toArray());
    print("q0      %.3f", q0);
  }

  private static FunctionMinimum valid(FunctionMinimum minimum) {
    if (!minimum.isValid() || minimum.fval() >= MinuitFunction.INFEASIBLE) {
      throw new IllegalStateException("MIGRAD found no minimum");
    }
    return minimum;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more jar to run with.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
