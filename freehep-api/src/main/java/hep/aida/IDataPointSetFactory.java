package hep.aida;

public interface IDataPointSetFactory {
  IDataPointSet create(String path, String title, int dimension);
}
