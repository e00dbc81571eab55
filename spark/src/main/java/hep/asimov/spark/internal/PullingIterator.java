package hep.asimov.spark.internal;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets Spark pull, one at a time, what a reader pushes. The reader runs on a thread of its own, so
 * that a part of any size needs no more memory than a few chunks.
 */
final class PullingIterator<T> implements Iterator<T>, AutoCloseable {
  /** Without an item it is the last. */
  private record Message<T>(@Nullable T item, @Nullable Throwable failure) {}

  private final BlockingQueue<Message<T>> queue = new ArrayBlockingQueue<>(1);
  private final Thread reader;
  private @Nullable Message<T> ahead;
  private volatile boolean closed;

  PullingIterator(Consumer<Consumer<T>> source) {
    reader = new Thread(() -> read(source), "asimov-reader");
    reader.setDaemon(true);
    reader.start();
  }

  @Override
  public boolean hasNext() {
    return peek() != null;
  }

  @Override
  public T next() {
    T item = peek();
    if (item == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return item;
  }

  @Override
  public void close() {
    closed = true;
    reader.interrupt();
  }

  private @Nullable T peek() {
    if (ahead == null) {
      try {
        ahead = queue.take();
      } catch (InterruptedException e) {
        throw cancelled();
      }
    }
    if (ahead.failure instanceof Error error) {
      throw error;
    }
    if (ahead.failure != null) {
      throw new IllegalStateException("a part of the sample could not be read", ahead.failure);
    }
    return ahead.item;
  }

  private void read(Consumer<Consumer<T>> source) {
    Throwable failure = null;
    try {
      source.accept(item -> send(new Message<>(item, null)));
    } catch (Throwable e) {
      failure = e;
    }
    try {
      send(new Message<>(null, failure));
    } catch (CancellationException e) {
      // The task has ended, and nobody waits for the rest.
    }
  }

  private void send(Message<T> message) {
    if (closed) {
      throw cancelled();
    }
    try {
      queue.put(message);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("cancelled");
  }
}
