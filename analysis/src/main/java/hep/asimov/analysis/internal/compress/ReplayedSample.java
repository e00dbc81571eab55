package hep.asimov.analysis.internal.compress;

import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.internal.Cancellation;
import hep.asimov.internal.compress.ParentSample;
import hep.asimov.internal.compress.SamplePass;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.EventReader;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * A channel's reference, read and run through its networks once. Later sweeps get the chunks from
 * memory as far as they fit and then from a temporary file, so that any size needs a fixed heap.
 */
public final class ReplayedSample implements ParentSample, AutoCloseable {
  private final ChannelLayout layout;
  private final Progress progress;
  private final long memory;
  private final ChunkFile spilled = new ChunkFile();
  private final List<Events> held = new ArrayList<>();
  private List<String> carried;
  private long rows;
  private long bytes;
  private boolean complete;

  /** Keeps the {@code carried} columns too, if they can be read, and up to {@code memory} bytes. */
  public ReplayedSample(
      ChannelLayout layout, List<String> carried, long memory, Progress progress) {
    this.layout = layout;
    this.carried = carried;
    this.memory = memory;
    this.progress = progress;
  }

  @Override
  public <T extends Serializable> T sweep(SamplePass<T> pass) {
    try {
      return complete ? replay(pass) : read(pass);
    } catch (InputException e) {
      // Only the source knows a spilled row's place. And a column that is merely carried along must
      // not stop the work.
      carried = complete ? carried : layout.features();
      return read(pass);
    }
  }

  @Override
  public void close() {
    spilled.close();
  }

  private <T extends Serializable> T read(SamplePass<T> pass) {
    complete = false;
    held.clear();
    spilled.close();
    rows = 0;
    bytes = 0;
    T summary = pass.start();
    EventReader.ofReference(layout, carried)
        .read(
            layout.channel.reference(),
            progress,
            chunk -> {
              pass.add(summary, layout, chunk, rows);
              rows += chunk.rows();
              bytes +=
                  (long) Double.BYTES * chunk.rows() * (chunk.columns.columnNames().size() + 2);
              if (bytes <= memory) {
                held.add(chunk);
              } else {
                spilled.append(chunk);
              }
            });
    complete = true;
    return summary;
  }

  private <T extends Serializable> T replay(SamplePass<T> pass) {
    T summary = pass.start();
    AtomicLong done = new AtomicLong();
    Consumer<Events> add =
        chunk -> {
          Cancellation.check();
          pass.add(summary, layout, chunk, done.getAndAdd(chunk.rows()));
          progress.update("sweeping " + layout.channel.reference().name(), done.get(), rows);
        };
    held.forEach(add);
    spilled.forEach(add);
    return summary;
  }
}
