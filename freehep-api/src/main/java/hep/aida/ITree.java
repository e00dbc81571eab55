package hep.aida;

import java.io.IOException;

public interface ITree {
  IManagedObject find(String path);

  String[] listObjectNames(String path, boolean recursive);

  String[] listObjectTypes(String path, boolean recursive);

  String pwd();

  void cd(String path);

  void mkdirs(String path);

  void rm(String path);

  void rmdir(String path);

  void mount(String path, ITree tree, String treePath);

  void commit() throws IOException;

  void close() throws IOException;

  void mkdir(String path);
}
