package hep.aida.ref;

import hep.aida.IAnnotation;

public class Annotation implements IAnnotation {

  public Annotation() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void addItem(String key, String value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setValue(String key, String value) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public String key(int index) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String value(String key) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void reset() {
    throw new UnsupportedOperationException();
  }
}
