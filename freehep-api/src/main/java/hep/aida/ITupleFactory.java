package hep.aida;

public interface ITupleFactory {
  ITuple create(String path, String title, String columns);

  ITuple create(String path, String title, String[] names, Class<?>[] types);

  ITuple createChained(String path, String title, ITuple[] tuples);

  ITuple createFiltered(String path, ITuple tuple, IFilter filter);

  IFilter createFilter(String expression);
}
