package hep.asimov.analysis;

import hep.aida.IAnalysisFactory;
import hep.aida.ITree;
import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.TreePublisher;
import hep.asimov.analysis.internal.output.JobOutput;
import hep.asimov.data.InputException;

/** Puts results into a live AIDA tree. No other class of this package needs the AIDA jars. */
public final class AidaResults {
  private AidaResults() {}

  /**
   * Makes the objects of result.aida, with the same names and numbers, below {@code folder}: a path
   * from the tree's root, such as "/" or "/runs/first". They replace the results last published
   * there; other objects and the current directory stay. Beside each scan comes a function.
   * Histograms, clouds and points are refilled, so that open plots follow; one that the new results
   * cannot refill is emptied and removed.
   *
   * <p>JAIDA 3.3 cannot open a file in which it has itself saved a cloud. With it, remove the
   * clouds before you commit the tree, or save with {@link Result#write}.
   *
   * @throws InputException if another object is in the way; the tree is then unchanged
   * @throws IllegalStateException naming the objects on which the host failed; all others are then
   *     in the tree
   */
  public static void publish(Result result, IAnalysisFactory factory, ITree tree, String folder) {
    publish((JobResult) result, factory, tree, folder);
  }

  /** The same for the result of any job. */
  public static void publish(
      JobResult result, IAnalysisFactory factory, ITree tree, String folder) {
    TreePublisher.publish(((JobOutput) result).objectsWithFigures(), factory, tree, folder);
  }

  /** Any text as a name that a tree accepts for a folder. */
  public static String folderName(String text) {
    return AidaNames.segment(text);
  }
}
