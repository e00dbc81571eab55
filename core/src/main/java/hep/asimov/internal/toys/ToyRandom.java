package hep.asimov.internal.toys;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** Random numbers that depend on the seed, the series and the toy's index, and on nothing else. */
final class ToyRandom implements UniformRandomProvider {
  private final long key;
  private XoRoShiRo128PlusPlus current;

  ToyRandom(long seed, String series) {
    long hash = mixed(seed);
    for (int i = 0; i < series.length(); i++) {
      hash = mixed(hash + series.charAt(i));
    }
    key = hash;
    current = generator(key, 0);
  }

  void startToy(long index) {
    current = generator(key, index);
  }

  @Override
  public long nextLong() {
    return current.next();
  }

  /** Each pair of key and index has a state of its own. */
  private static XoRoShiRo128PlusPlus generator(long key, long index) {
    long first = mixed(key + mixed(index));
    return new XoRoShiRo128PlusPlus(first, mixed(first ^ key));
  }

  private static long mixed(long bits) {
    return new SplitMix64(bits).next();
  }
}
