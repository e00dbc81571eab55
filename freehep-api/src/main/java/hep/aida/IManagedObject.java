package hep.aida;

public interface IManagedObject {
  String name();
}
