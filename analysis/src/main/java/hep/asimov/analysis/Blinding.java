package hep.asimov.analysis;

import hep.asimov.fit.FitSummary;
import java.util.List;

/**
 * Where only some channels have data.
 *
 * @param channels those without
 * @param fit to the others alone
 */
public record Blinding(List<String> channels, FitSummary fit) {}
