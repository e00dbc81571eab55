package hep.asimov.benchmarks;

import hep.aida.IAnalysisFactory;
import hep.aida.ITree;
import hep.aida.ITuple;
import hep.asimov.analysis.NtupleFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * One side of the comparison with JAIDA, in a process of its own: {@code write FILE ROWS}, {@code
 * jaida FILE} or {@code asimov FILE}. Each reader sums every column, and prints the wall and CPU
 * seconds, the process's peak resident megabytes (from Linux's /proc) and the sum.
 */
public final class ReadTuple {
  private static final List<String> COLUMNS =
      List.of("x1", "x2", "x3", "x4", "x5", "r_sig", "r_bkg", "weight");
  private static final int FLOATS = 5;

  private ReadTuple() {}

  public static void main(String[] args) throws IOException {
    if (args[0].equals("write")) {
      write(args[1], Integer.parseInt(args[2]));
      return;
    }
    long start = System.nanoTime();
    double[] sums = args[0].equals("jaida") ? readWithJaida(args[1]) : readWithAsimov(args[1]);
    double seconds = (System.nanoTime() - start) / 1e9;
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    System.out.println(seconds + " " + cpuSeconds() + " " + peakMegabytes() + " " + total);
  }

  private static void write(String file, int rows) throws IOException {
    IAnalysisFactory aida = IAnalysisFactory.create();
    ITree tree = aida.createTreeFactory().create(file, "xml", false, true);
    Class<?>[] types = new Class<?>[COLUMNS.size()];
    for (int i = 0; i < types.length; i++) {
      types[i] = i < FLOATS ? float.class : double.class;
    }
    ITuple tuple =
        aida.createTupleFactory(tree).create("events", "", COLUMNS.toArray(String[]::new), types);
    Random random = new Random(1);
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < types.length; i++) {
        if (i < FLOATS) {
          tuple.fill(i, (float) random.nextGaussian());
        } else {
          tuple.fill(i, random.nextDouble());
        }
      }
      tuple.addRow();
    }
    tree.commit();
  }

  private static double[] readWithJaida(String file) throws IOException {
    ITree tree = IAnalysisFactory.create().createTreeFactory().create(file, "xml", true, false);
    ITuple tuple = (ITuple) tree.find("events");
    double[] sums = new double[COLUMNS.size()];
    for (tuple.start(); tuple.next(); ) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += i < FLOATS ? tuple.getFloat(i) : tuple.getDouble(i);
      }
    }
    return sums;
  }

  private static double[] readWithAsimov(String file) {
    double[] sums = new double[COLUMNS.size()];
    NtupleFiles.open(Path.of(file), "events")
        .read(
            COLUMNS,
            block -> {
              for (int i = 0; i < sums.length; i++) {
                for (double value : block.column(COLUMNS.get(i))) {
                  sums[i] += value;
                }
              }
              return true;
            });
    return sums;
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static long peakMegabytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
        .sum();
  }
}
