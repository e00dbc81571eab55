package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import java.util.function.Function;

/** What a form asks for, taken down at the click so that later typing does not change the run. */
interface Request {
  /** The name of the results' folder in the tree. */
  String name();

  /** Opens the inputs, hands the analysis to {@code runner}, and closes them. Off the UI thread. */
  Result open(Function<Analysis, Result> runner);
}
