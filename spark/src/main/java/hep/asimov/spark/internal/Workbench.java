package hep.asimov.spark.internal;

import hep.asimov.analysis.internal.toys.ToyJob;
import hep.asimov.data.Notice;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.file.internal.SampleParts;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.ModelLayout;
import hep.asimov.toys.ToyOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The analysis on one executor, shared by its tasks: each network has one session. */
final class Workbench {
  final AnalysisFile analysis;
  private final ModelLayout layout;
  private final List<Notice> knownToTheDriver;
  private @Nullable ToyJob toys;

  Workbench(AnalysisFile analysis) {
    this.analysis = analysis;
    layout = analysis.layout();
    knownToTheDriver = layout.ratioNotices();
  }

  ChannelLayout channel(int channel) {
    return layout.channels.get(channel);
  }

  SampleParts reference(int channel) {
    return new SampleParts(channel(channel).channel.reference());
  }

  /** What the ratios have to say of the events evaluated here. */
  List<Notice> notices() {
    return layout.ratioNotices().stream()
        .filter(notice -> !knownToTheDriver.contains(notice))
        .toList();
  }

  /** An application has only one set of settings. */
  synchronized ToyJob toys(ToyOptions settings) {
    if (toys == null) {
      toys = ToyJob.of(analysis, settings);
    }
    return toys;
  }
}
