package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import java.nio.file.Path;
import java.util.List;

/**
 * The analysis that a form describes, taken down at the click so that later typing does not change
 * the job. Its methods read and write files, so they are called off the UI thread.
 */
interface Source {
  /** The name of the results' folder in the tree. */
  String name();

  Analysis open();

  /** A file that describes it without the host. If there is none yet, it is put in the folder. */
  Path file(Path folder);

  List<String> overrides();
}
