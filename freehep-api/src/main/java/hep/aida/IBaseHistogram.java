package hep.aida;

public interface IBaseHistogram {
  String title();

  IAnnotation annotation();

  int entries();

  void setTitle(String title);

  void reset();
}
