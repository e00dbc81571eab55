package hep.asimov.plugin;

import hep.asimov.analysis.JobResult;
import hep.asimov.data.Ntuple;
import java.util.Map;

/** The host's AIDA tree, in terms that load without the host. */
interface HostTree {
  HostTree NONE =
      new HostTree() {
        @Override
        public Map<String, Ntuple> tuples() {
          return Map.of();
        }

        @Override
        public String publish(JobResult result, String name) {
          return "This host has no JAIDA, so the results are in no tree.";
        }
      };

  /** The tuples that the tree holds now, by path. */
  Map<String, Ntuple> tuples();

  /** Replaces the results of that name, and says in a sentence where they are. */
  String publish(JobResult result, String name);
}
