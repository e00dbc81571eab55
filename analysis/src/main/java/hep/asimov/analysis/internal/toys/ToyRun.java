package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.internal.file.AnalysisFile;
import hep.asimov.analysis.internal.output.Provenance;
import hep.asimov.analysis.internal.toys.ToyFile.Piece;
import hep.asimov.data.InputException;
import hep.asimov.internal.toys.ToySettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** The job of the toys command: makes, resumes or merges toys for one folder of results. */
public final class ToyRun {
  /** The toys of a finished run. */
  static final String FINISHED = "toys.dat";

  /** The toys of a run under way. */
  static final String UNFINISHED = "toys.unfinished";

  private final AnalysisFile analysis;
  private final Path directory;

  /** Refuses a folder that could not take the results. */
  public ToyRun(AnalysisFile analysis, Path directory) {
    this.analysis = analysis;
    this.directory = directory;
    ToyOutcome.check(directory, analysis.sources().files());
  }

  /**
   * Makes that many toys of each series, and keeps them in the folder as they come.
   *
   * @param resume whether to start from the toys that are there
   */
  public ToyOutcome make(
      ToySettings settings, int count, long seed, boolean resume, ToyRunner runner) {
    if (count < 1) {
      throw new InputException("--toys must be at least 1, not " + count);
    }
    if (!resume) {
      refuseUnfinished(
          directory, "add --resume to go on with it, or delete the file to start anew");
    }
    ToyJob job = ToyJob.of(analysis, settings);
    Provenance provenance = Provenance.of(analysis);
    ToyLabel label = ToyLabel.of(job, provenance, Map.of(seed, count));
    ToyStock stock = new ToyStock(job.design.series().size(), label.counts);
    if (resume) {
      finished(label, count).ifPresent(file -> file.pieces().forEach(stock::add));
    }
    try (Journal journal = Journal.open(directory.resolve(UNFINISHED))) {
      journal.earlier.ifPresent(
          file -> {
            requireSameRun(label, file);
            file.pieces().forEach(stock::add);
          });
      journal.start(label);
      List<ToyRange> missing = stock.missing();
      long total = (long) count * job.design.series().size();
      AtomicLong done = new AtomicLong(total - missing.stream().mapToLong(ToyRange::size).sum());
      runner.run(
          job,
          missing,
          (range, toys) -> {
            Piece piece = new Piece(range, toys);
            journal.append(piece);
            stock.add(piece);
            analysis.plan().progress.update("toys", done.addAndGet(range.size()), total);
          });
    }
    return new ToyOutcome(job, provenance, label, stock, directory);
  }

  /** Joins the finished runs in some folders, which differ in their seeds only. */
  public ToyOutcome merge(List<Path> folders) {
    refuseUnfinished(directory, "choose another --out, or delete the file");
    List<ToyFile> files = folders.stream().map(ToyRun::finishedIn).toList();
    Map<Long, Integer> counts = counts(files);
    ToyJob job = ToyJob.of(analysis, files.get(0).label().settings);
    Provenance provenance = Provenance.of(analysis);
    ToyLabel label = ToyLabel.of(job, provenance, counts);
    int series = job.design.series().size();
    ToyStock stock = new ToyStock(series, counts);
    for (ToyFile file : files) {
      label.requireMatch(file.label(), file.path());
      ToyStock own = new ToyStock(series, file.label().counts);
      file.pieces().forEach(own::add);
      if (!own.missing().isEmpty()) {
        throw ToyFile.damaged(file.path());
      }
      file.pieces().forEach(stock::add);
    }
    return new ToyOutcome(job, provenance, label, stock, directory);
  }

  /** Whether the folder holds toys to resume from. */
  public static boolean isUnfinished(Path directory) {
    return Files.exists(directory.resolve(UNFINISHED));
  }

  /** The finished run to extend, unless an interrupted one was about to replace it. */
  private Optional<ToyFile> finished(ToyLabel label, int count) {
    Optional<ToyFile> found =
        Optional.of(directory.resolve(FINISHED)).filter(Files::exists).map(ToyFile::read);
    if (isUnfinished(directory)) {
      return found.filter(file -> label.matches(file.label()));
    }
    found.ifPresent(
        file -> {
          requireSameRun(label, file);
          int stored = file.label().counts.values().iterator().next();
          if (stored > count) {
            throw new InputException(
                file.path()
                    + ": it holds "
                    + stored
                    + " toys already, and --toys "
                    + count
                    + " would drop some");
          }
        });
    return found;
  }

  private static void requireSameRun(ToyLabel label, ToyFile file) {
    label.requireMatch(file.label(), file.path());
    Set<Long> seeds = file.label().counts.keySet();
    if (!seeds.equals(label.counts.keySet())) {
      throw new InputException(
          file.path()
              + (seeds.size() == 1
                  ? ": its toys were made with --seed " + seeds.iterator().next()
                  : ": its toys were merged from the seeds " + seeds)
              + "; to add others, write them to another folder and use --merge");
    }
  }

  private static ToyFile finishedIn(Path folder) {
    refuseUnfinished(folder, "finish it with --resume before merging");
    return ToyFile.read(Files.isRegularFile(folder) ? folder : folder.resolve(FINISHED));
  }

  /** In the order of the seeds, so that the order of the folders does not matter. */
  private static Map<Long, Integer> counts(List<ToyFile> files) {
    Map<Long, Integer> counts = new TreeMap<>();
    Map<Long, Path> sources = new LinkedHashMap<>();
    for (ToyFile file : files) {
      for (long seed : file.label().counts.keySet()) {
        Path other = sources.put(seed, file.path());
        if (other != null) {
          throw new InputException(
              file.path()
                  + ": the seed "
                  + seed
                  + " is also in "
                  + other
                  + ", so its toys would count twice");
        }
      }
      counts.putAll(file.label().counts);
    }
    return counts;
  }

  private static void refuseUnfinished(Path folder, String advice) {
    if (isUnfinished(folder)) {
      throw new InputException(
          folder.resolve(UNFINISHED)
              + ": a run here was interrupted, or is still going; "
              + advice);
    }
  }
}
