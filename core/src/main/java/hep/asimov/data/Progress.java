package hep.asimov.data;

/** Hears how far long work has come. To cancel the work, interrupt the thread that started it. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /** {@code total} is 0 where it is not known. */
  void update(String stage, long done, long total);
}
