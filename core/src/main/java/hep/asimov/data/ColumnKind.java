package hep.asimov.data;

/** What a column holds in each row. */
public enum ColumnKind {
  /** One number, or a truth value as 1 or 0. */
  NUMBER,
  /** Any count of numbers. */
  ARRAY,
  /** A piece of text, such as the name of a process. */
  TEXT
}
