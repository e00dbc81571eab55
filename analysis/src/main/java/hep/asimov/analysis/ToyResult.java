package hep.asimov.analysis;

import hep.asimov.toys.ClsScan;
import hep.asimov.toys.Fraction;
import hep.asimov.toys.NeymanBelt;
import hep.asimov.toys.PValue;
import hep.asimov.toys.ReducedForm;
import hep.asimov.toys.ToyOptions;
import hep.asimov.toys.ToySet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What toys say. Writing adds toys.dat. Not for implementing: methods may be added. */
public interface ToyResult extends JobResult {
  /** The toys at the generating point. */
  ToySet nominal();

  /** The toys at the null value. */
  Optional<ToySet> background();

  /** Every generating point, without its distributions. */
  List<ToySet> series();

  /** The p-values of q0: "expected" and, with data, "observed". Empty without background toys. */
  Map<String, PValue> discovery();

  /** The p-value of the data's t at the generating value. */
  Optional<PValue> compatibility();

  /** For each level, how often the asymptotic interval holds the generating value. */
  Map<Double, Fraction> coverage();

  Optional<ClsScan> limit();

  /** One for each level; empty without a Neyman construction. */
  List<NeymanBelt> neyman();

  ReducedForm form();

  /** The rows of the references. */
  long points();

  /** How many toys of each generating point there are, by seed. */
  Map<Long, Integer> seeds();

  /** What the toys were made with, with the defaults filled in. */
  ToyOptions options();

  /** Also writes toys.csv, with a row for each toy. */
  List<Path> writeWithTable(Path directory);
}
