package hep.asimov.cli.internal;

import hep.asimov.analysis.JobResult;

/** What the command exits with, besides 0 and 1. */
final class ExitStatus {
  static final int BAD_INPUT = 2;
  static final int FIT_FAILED = 3;
  static final int CHECK_FAILED = 4;

  private ExitStatus() {}

  static int of(JobResult result) {
    return result.hasFailedFit() ? FIT_FAILED : 0;
  }
}
