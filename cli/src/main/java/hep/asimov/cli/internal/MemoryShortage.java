package hep.asimov.cli.internal;

import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.model.Channel;
import hep.asimov.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Java ran out of memory. The message says what can help, and 'compress' only where it can. */
final class MemoryShortage extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Fewer events than this take too little memory to be the cause. */
  private static final int MANY = 20_000;

  private MemoryShortage(String message) {
    super(message);
  }

  /** Empty for another kind of failure. {@code remedies} gives those besides a larger heap. */
  static Optional<MemoryShortage> in(Throwable failure, Supplier<String> remedies) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof MemoryShortage known) {
        return Optional.of(known);
      }
      if (cause instanceof OutOfMemoryError) {
        String reason = String.valueOf(cause.getMessage());
        return Optional.of(
            new MemoryShortage(
                reason.matches("(?is).*(native thread|metaspace|class space).*")
                    ? "out of memory outside the heap (%s). Raise the system's limits on memory and processes, or use fewer --threads."
                        .formatted(reason)
                    : "out of memory with a heap of %s MB. Give Java more, as in JAVA_OPTS=-Xmx16g%s."
                        .formatted(Runtime.getRuntime().maxMemory() >> 20, remedies.get())));
      }
    }
    return Optional.empty();
  }

  /** For a command that was working on this model. */
  static String remedies(String command, Model model) {
    if (command.equals("compress")) {
      return "; or ask for fewer --points";
    }
    List<Channel> unbinned = model.channels().stream().filter(one -> !one.isBinned()).toList();
    String remedies = "";
    if (unbinned.stream().map(Channel::reference).anyMatch(MemoryShortage::isLarge)) {
      remedies +=
          "; or shrink the reference with 'asimov compress', which streams it; or use fewer of its rows with 'size'";
    }
    if (unbinned.stream()
        .flatMap(one -> one.observed().stream())
        .anyMatch(MemoryShortage::isLarge)) {
      remedies += ". The observed events are many, and are held whole";
    }
    return remedies;
  }

  private static boolean isLarge(Ntuple events) {
    long[] rows = {0};
    try {
      events.read(List.of(), block -> (rows[0] += block.rows()) < MANY);
    } catch (InputException | OutOfMemoryError unreadable) {
      return false;
    }
    return rows[0] >= MANY;
  }
}
