package hep.aida;

public interface IAnnotation {
  void addItem(String key, String value);

  void setValue(String key, String value);

  int size();

  String key(int index);

  String value(String key);

  void reset();
}
