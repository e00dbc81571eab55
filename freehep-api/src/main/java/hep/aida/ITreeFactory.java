package hep.aida;

import java.io.IOException;

public interface ITreeFactory {
  ITree create();

  ITree create(String file, String type, boolean readOnly, boolean createNew) throws IOException;
}
