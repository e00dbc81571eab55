package hep.asimov.benchmarks;

import hep.asimov.data.Columns;
import hep.asimov.model.Ratio;
import hep.asimov.onnx.OnnxRatio;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Our side of time_network.py. Prints its start-up time, then times a pass for each line sent. */
public final class NetworkTimer {
  private NetworkTimer() {}

  public static void main(String[] args) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String line : Files.readAllLines(Path.of(args[1]))) {
      double[] values = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      columns.put("x" + columns.size(), values);
    }
    Columns events = Columns.of("events", columns);
    long start = System.nanoTime();
    try (OnnxRatio ratio =
            OnnxRatio.builder(List.of(Path.of(args[0])), events.columnNames(), Ratio.Form.LOGIT)
                .build();
        var requests =
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
      ratio.evaluate(events.select(new int[] {0}));
      System.out.println((System.nanoTime() - start) / 1e9);
      while (requests.readLine() != null) {
        start = System.nanoTime();
        double sum = Arrays.stream(ratio.evaluate(events)).sum();
        System.out.println((System.nanoTime() - start) / 1e9 + " " + sum);
      }
    }
  }
}
