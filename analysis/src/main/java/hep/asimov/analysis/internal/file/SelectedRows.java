package hep.asimov.analysis.internal.file;

import hep.asimov.data.Columns;
import hep.asimov.data.InputException;
import hep.asimov.data.Ntuple;
import hep.asimov.internal.formula.Formula;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows for which a formula is not 0. */
record SelectedRows(Ntuple all, Formula cut) implements Ntuple {
  @Override
  public String name() {
    return all.name();
  }

  @Override
  public List<String> columnNames() {
    return all.columnNames();
  }

  @Override
  public void read(List<String> columns, Predicate<Columns> sink) {
    all.read(
        Stream.concat(columns.stream(), cut.variables().stream()).distinct().toList(),
        block -> {
          double[] passes = cut.evaluate(block);
          for (int row = 0; row < passes.length; row++) {
            if (Double.isNaN(passes[row])) {
              throw new InputException(
                  block.place(row)
                      + ": the selection '"
                      + cut
                      + "' has no value, as when a cell is empty or NaN");
            }
          }
          return sink.test(
              block
                  .read(columns)
                  .select(
                      IntStream.range(0, passes.length).filter(row -> passes[row] != 0).toArray()));
        });
  }
}
