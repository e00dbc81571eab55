package hep.asimov.internal.layout;

import hep.asimov.data.Ntuple;
import java.util.Set;

/** A reference sample that holds ratios already evaluated, so that their networks need not run. */
public interface StoredRatios extends Ntuple {
  /** Which of the {@link RatioSource#column} names it has. */
  Set<String> storedColumns();
}
