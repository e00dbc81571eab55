package hep.asimov.internal.compress;

import hep.asimov.data.Notice;
import hep.asimov.internal.layout.ChannelLayout;
import hep.asimov.internal.layout.Events;
import java.io.Serializable;
import java.util.List;

/** A channel's reference events with their ratios, wherever they are kept. */
public interface ParentSample {
  <T extends Serializable> T sweep(SamplePass<T> pass);

  /** What the ratios have said on other machines. */
  default List<Notice> notices() {
    return List.of();
  }

  static ParentSample of(ChannelLayout layout, List<Events> chunks) {
    return new ParentSample() {
      @Override
      public <T extends Serializable> T sweep(SamplePass<T> pass) {
        T summary = pass.start();
        for (int i = 0; i < chunks.size(); i++) {
          pass.add(summary, layout, chunks.get(i), i);
        }
        return summary;
      }
    };
  }
}
