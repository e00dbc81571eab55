package hep.asimov.cli.internal;

import hep.asimov.analysis.internal.output.StudyOutput;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** A finished study, and the exit status that it earns. */
record StudyEnd(StudyOutput output, int status) {
  int deliver(CommandSpec command, Path directory) {
    PrintWriter out = command.commandLine().getOut();
    // First, so that the numbers are not lost if the disk is full.
    out.println(output.summary());
    output.write(directory);
    out.println("Wrote result.json, result.aida and report.html to " + directory);
    return status;
  }
}
