package hep.asimov.analysis.internal.toys;

import hep.asimov.analysis.Provenance;
import hep.asimov.analysis.internal.output.Provenances;
import hep.asimov.analysis.internal.toys.ToyFile.Piece;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.AnalysisFile;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Makes toys in memory, or makes, resumes or merges them in folders. */
public final class ToyRun {
  private final AnalysisFile analysis;
  private final Path directory;

  /** Refuses a folder that could not take the results. */
  public ToyRun(AnalysisFile analysis, Path directory) {
    this.analysis = analysis;
    this.directory = directory;
    ToyFolder.check(directory, analysis.sources().filesToKeep());
  }

  /** Touches no file. */
  public static ToyOutcome inMemory(AnalysisFile analysis, ToyOptions options, ToyRunner runner) {
    if (options.resume()) {
      throw new InputException("toys can be resumed only from a folder");
    }
    ToyJob job = ToyJob.of(analysis, options);
    Provenance provenance = Provenances.of(analysis);
    ToyLabel label = ToyLabel.of(job, provenance, Map.of(options.seed(), options.count()));
    ToyStock stock = new ToyStock(job.design.series().size(), label.counts);
    complete(job, stock, options.count(), runner, piece -> {});
    return ToyOutcome.of(job, provenance, label, stock, Optional.empty());
  }

  private static void complete(
      ToyJob job, ToyStock stock, int count, ToyRunner runner, Consumer<Piece> keeper) {
    List<ToyRange> missing = stock.missing();
    long total = (long) count * job.design.series().size();
    AtomicLong done = new AtomicLong(total - missing.stream().mapToLong(ToyRange::size).sum());
    runner.run(
        job,
        missing,
        (range, toys) -> {
          Piece piece = new Piece(range, toys);
          keeper.accept(piece);
          stock.add(piece);
          job.analysis.plan().progress().update("toys", done.addAndGet(range.size()), total);
        });
  }

  /** Keeps the toys in the folder as they come. */
  public ToyOutcome make(ToyOptions settings, ToyRunner runner) {
    int count = settings.count();
    if (!settings.resume()) {
      ToyFolder.refuseUnfinished(
          directory, "add --resume to go on with it, or delete the file to start anew");
    }
    ToyJob job = ToyJob.of(analysis, settings);
    Provenance provenance = Provenances.of(analysis);
    ToyLabel label = ToyLabel.of(job, provenance, Map.of(settings.seed(), count));
    ToyStock stock = new ToyStock(job.design.series().size(), label.counts);
    if (settings.resume()) {
      finished(label, count).ifPresent(file -> file.pieces().forEach(stock::add));
    }
    try (Journal journal = Journal.open(directory.resolve(ToyFolder.UNFINISHED))) {
      journal.earlier.ifPresent(
          file -> {
            requireSameRun(label, file);
            file.pieces().forEach(stock::add);
          });
      journal.start(label);
      complete(job, stock, count, runner, journal::append);
    }
    return ToyOutcome.of(job, provenance, label, stock, Optional.of(directory));
  }

  /** Joins the finished runs in some folders, which differ in their seeds only. */
  public static ToyOutcome merge(AnalysisFile analysis, List<Path> folders) {
    if (folders.isEmpty()) {
      throw new InputException("there is no folder to merge");
    }
    List<ToyFile> files = folders.stream().map(ToyRun::finishedIn).toList();
    Map<Long, Integer> counts = counts(files);
    ToyJob job = ToyJob.of(analysis, files.get(0).label().settings);
    Provenance provenance = Provenances.of(analysis);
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
    return ToyOutcome.of(job, provenance, label, stock, Optional.empty());
  }

  /** The finished run to extend, unless an interrupted one was about to replace it. */
  private Optional<ToyFile> finished(ToyLabel label, int count) {
    Optional<ToyFile> found =
        Optional.of(directory.resolve(ToyFolder.FINISHED)).filter(Files::exists).map(ToyFile::read);
    if (ToyFolder.isUnfinished(directory)) {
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
    ToyFolder.refuseUnfinished(folder, "finish it with --resume before merging");
    return ToyFile.read(Files.isRegularFile(folder) ? folder : folder.resolve(ToyFolder.FINISHED));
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
}
