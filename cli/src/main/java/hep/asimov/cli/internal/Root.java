package hep.asimov.cli.internal;

import hep.asimov.analysis.Asimov;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What every command inherits: help, version and the list of exit statuses. */
@Command(
    name = "asimov",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Expected sensitivity of an unbinned, neural-network-based analysis.",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "2:bad input; earlier results are untouched",
      "3:a fit failed; the results say which",
      "4:a check of validate or train failed",
      "1:anything else"
    })
class Root {
  /** For --version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "asimov "
            + Asimov.version()
            + Asimov.commit().map(commit -> " (commit " + commit + ")").orElse(""),
        "Java " + Runtime.version() + "; kernels " + Asimov.kernels()
      };
    }
  }
}
