package hep.aida;

public interface ITuple {
  String title();

  IAnnotation annotation();

  int columns();

  String columnName(int column);

  Class<?> columnType(int column);

  int rows();

  void start();

  boolean next();

  double getDouble(int column);

  float getFloat(int column);

  long getLong(int column);

  int getInt(int column);

  short getShort(int column);

  byte getByte(int column);

  boolean getBoolean(int column);

  String getString(int column);

  Object getObject(int column);

  ITuple getTuple(int column);

  ITuple findTuple(int column);

  void fill(int column, double value);

  void fill(int column, float value);

  void fill(int column, long value);

  void fill(int column, int value);

  void fill(int column, short value);

  void fill(int column, byte value);

  void fill(int column, boolean value);

  void fill(int column, String value);

  void fill(double[] values);

  void addRow();
}
