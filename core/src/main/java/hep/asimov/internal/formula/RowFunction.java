package hep.asimov.internal.formula;

/** What only a formula of columns can do: look into an array, or choose between two values. */
enum RowFunction {
  /** {@code pt[0]} or {@code pt[eta < 2]}. */
  INDEX,
  LEN,
  SUM,
  MIN,
  MAX,
  WHERE
}
