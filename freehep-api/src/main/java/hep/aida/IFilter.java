package hep.aida;

public interface IFilter {}
