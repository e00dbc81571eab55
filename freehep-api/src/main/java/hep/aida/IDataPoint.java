package hep.aida;

public interface IDataPoint {
  IMeasurement coordinate(int axis);
}
