package hep.asimov.testing;

import java.io.IOException;
import java.io.InputStream;

/** Loads Asimov's classes afresh, as on a machine that has no FreeHEP jars. */
public final class WithoutFreeHep extends ClassLoader {
  public WithoutFreeHep() {
    super(WithoutFreeHep.class.getClassLoader());
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (name.startsWith("hep.aida.") || name.startsWith("org.freehep.")) {
      throw new ClassNotFoundException(name);
    }
    if (!name.startsWith("hep.asimov.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded == null ? findClass(name) : loaded;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = in.readAllBytes();
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
