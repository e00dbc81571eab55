package hep.asimov.internal.compress;

import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;

/**
 * One sweep over a reference sample, chunk by chunk, into a small summary. Summaries of parts
 * merge, and both can be sent to other machines.
 */
public interface SamplePass<T extends Serializable> extends Serializable {
  T start();

  /**
   * {@code chunkId} is any number that tells this chunk from the others and is the same each time.
   */
  void add(T summary, ChannelLayout layout, Events chunk, long chunkId);

  /** May change and return {@code first}. */
  T merge(T first, T second);
}
