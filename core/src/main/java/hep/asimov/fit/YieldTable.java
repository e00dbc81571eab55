package hep.asimov.fit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What one channel expects at one point: by process, and in all. */
public record YieldTable(Map<String, Yield> processes, Yield total) {
  public YieldTable {
    processes = Collections.unmodifiableMap(new LinkedHashMap<>(processes));
  }
}
