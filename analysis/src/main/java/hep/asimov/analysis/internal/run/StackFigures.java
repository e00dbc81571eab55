package hep.asimov.analysis.internal.run;

import hep.asimov.fit.ChannelYields;
import hep.asimov.fit.Yield;
import hep.asimov.fit.YieldTable;
import hep.asimov.internal.Numbers;
import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.agreement.Projection;
import hep.asimov.internal.agreement.Quantity;
import hep.asimov.internal.agreement.Stack;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The processes stacked, with their uncertainty, the data, and the ratio of the two. */
final class StackFigures {
  static final int MOST_NAMED_CHANNELS = 40;

  /** Bins that differ more than so many times get a logarithmic axis. */
  private static final double WIDE_RANGE = 150;

  /** A signal below this part of the highest bin is drawn again, magnified. */
  private static final double FAINT = 0.04;

  private static final double HIGHEST_RATIO = 4.6;

  private final List<ChannelAgreement> channels;
  private final ProcessColours colours;

  StackFigures(List<ChannelAgreement> channels) {
    this.channels = channels;
    colours = new ProcessColours(channels);
  }

  /** What one figure shows; {@code observed} is NaN in the bins that have no data. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
  private record Bins(double[] edges, List<String> processes, Stack stack, double[] observed) {
    double[] each(IntToDoubleFunction value) {
      return IntStream.range(0, observed.length).mapToDouble(value).toArray();
    }
  }

  /** Before the fit and, if there is one, after it. {@code remark} ends the last one's caption. */
  List<Figure> of(ChannelAgreement channel, Projection projection, String remark) {
    String name = channel.yields().channel();
    Quantity quantity = projection.quantity();
    List<String> processes = List.copyOf(channel.yields().beforeFit().processes().keySet());
    double[] edges = projection.edges();
    double[] observed = projection.observed().orElse(unknown(edges.length - 1));
    List<Stack> stacks = new ArrayList<>(List.of(projection.beforeFit()));
    projection.afterFit().ifPresent(stacks::add);
    List<Figure> figures = new ArrayList<>();
    boolean logarithmic = isWide(projection.beforeFit());
    for (int i = 0; i < stacks.size(); i++) {
      boolean last = i == stacks.size() - 1;
      Figure figure =
          new Figure(
              stage(i) + "-" + Labels.file(name, quantity, channels.size()),
              title(Labels.title(name, quantity, channels.size()), i, stacks.size()),
              Labels.axis(quantity),
              Labels.perBin("events", quantity, edges));
      if (quantity.kind() == Quantity.Kind.BIN) {
        figure.wholeX();
      }
      draw(figure, new Bins(edges, processes, stacks.get(i), observed), logarithmic);
      figures.add(figure.caption((figure.caption() + (last ? " " + remark : "")).strip()));
    }
    return figures;
  }

  /** Each channel as one bin. */
  List<Figure> overview() {
    List<ChannelYields> yields = channels.stream().map(ChannelAgreement::yields).toList();
    List<String> processes =
        yields.stream()
            .flatMap(channel -> channel.beforeFit().processes().keySet().stream())
            .distinct()
            .toList();
    List<Stack> stacks =
        new ArrayList<>(List.of(totals(yields, processes, ChannelYields::beforeFit)));
    if (yields.get(0).afterFit().isPresent()) {
      stacks.add(totals(yields, processes, channel -> channel.afterFit().orElseThrow()));
    }
    boolean named = yields.size() <= MOST_NAMED_CHANNELS;
    double[] edges =
        IntStream.rangeClosed(0, yields.size())
            .mapToDouble(i -> i + (named ? -0.5 : 0.5))
            .toArray();
    double[] observed =
        yields.stream().mapToDouble(channel -> channel.observed().orElse(Double.NaN)).toArray();
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < stacks.size(); i++) {
      Figure figure =
          new Figure(
              stage(i) + "-channels",
              title(yields.size() == 1 ? "All events" : "All channels", i, stacks.size()),
              named ? "" : "channel, in the order of the table",
              "events");
      figures.add(
          named
              ? figure.columns(yields.stream().map(ChannelYields::channel).toList())
              : figure.wholeX());
      draw(figure, new Bins(edges, processes, stacks.get(i), observed), isWide(stacks.get(0)));
    }
    return figures;
  }

  private static Stack totals(
      List<ChannelYields> yields, List<String> processes, Function<ChannelYields, YieldTable> at) {
    List<YieldTable> tables = yields.stream().map(at).toList();
    Yield none = new Yield(0, 0);
    return new Stack(
        processes.stream()
            .map(
                name ->
                    tables.stream()
                        .mapToDouble(table -> table.processes().getOrDefault(name, none).value())
                        .toArray())
            .toArray(double[][]::new),
        tables.stream().mapToDouble(table -> table.total().value()).toArray(),
        tables.stream().mapToDouble(table -> table.total().error()).toArray());
  }

  private static String stage(int index) {
    return index == 0 ? "prefit" : "postfit";
  }

  private static String title(String subject, int index, int stages) {
    return subject
        + (stages == 1 ? ", expected" : index == 0 ? ", before the fit" : ", after the fit");
  }

  private void draw(Figure figure, Bins bins, boolean logarithmic) {
    double[] total = bins.stack.total();
    boolean signed = addProcesses(figure, bins, logarithmic);
    if (signed) {
      figure.steps("total", bins.edges, total, Ink.BLACK);
      figure.caption("A process that is negative somewhere is not stacked, but is in the total.");
    }
    if (Arrays.stream(bins.stack.errors()).anyMatch(error -> error > 0)) {
      figure.errorSteps("uncertainty", bins.edges, total, bins.stack.errors(), Ink.BLACK);
    }
    double[] low = bins.each(b -> poissonEnd(bins.observed[b], -1));
    double[] high = bins.each(b -> poissonEnd(bins.observed[b] + 1, 1));
    if (Arrays.stream(bins.observed).anyMatch(Double::isFinite)) {
      figure.points("data", Figure.middles(bins.edges), bins.observed, low, high, Ink.BLACK);
      figure.withPanel(ratio(bins, low, high));
    }
    figure.xRange(bins.edges[0], bins.edges[total.length]);
    if (logarithmic) {
      double top = Arrays.stream(total).max().orElse(1);
      double least =
          Arrays.stream(
                  bins.each(b -> Math.min(total[b], bins.observed[b] > 0 ? bins.observed[b] : top)))
              .filter(value -> value > 0)
              .min()
              .orElse(1);
      figure.logY().yRange(Math.max(least / 8, top * 1e-9), Double.NaN).yCovering(1.5 * top);
    } else if (!signed) {
      figure.yRange(0, Double.NaN);
    }
  }

  /** Returns whether any is negative somewhere. */
  private boolean addProcesses(Figure figure, Bins bins, boolean logarithmic) {
    double[] base = new double[bins.observed.length];
    double[] signal = new double[base.length];
    List<ProcessColours.Part> signed = new ArrayList<>();
    for (var part : colours.grouped(bins.processes, bins.stack.parts())) {
      double[] heights = part.heights();
      if (part.signal()) {
        Parallel.add(signal, heights);
      }
      if (IntStream.range(0, base.length)
          .anyMatch(b -> heights[b] < -0.02 * Math.abs(bins.stack.total()[b]))) {
        signed.add(part);
      } else if (Arrays.stream(heights).anyMatch(height -> Math.abs(height) > 1e-30)) {
        figure.stacked(part.label(), bins.edges, base, heights, part.ink());
        Parallel.add(base, heights);
      }
    }
    for (var part : signed) {
      String label = part.label();
      figure.dashedSteps(
          logarithmic ? "|" + label + "|" : label,
          bins.edges,
          logarithmic ? bins.each(b -> Math.abs(part.heights()[b])) : part.heights(),
          part.ink());
    }
    double share = Arrays.stream(signal).max().orElse(0) / Arrays.stream(base).max().orElse(1);
    boolean shows =
        logarithmic
            && IntStream.range(0, base.length).anyMatch(b -> signal[b] > 5 * FAINT * base[b]);
    if (signed.isEmpty() && share > 1e-12 && share < FAINT && !shows) {
      double factor = roundedDown(0.6 / share);
      figure.dashedSteps(
          "signal × " + Numbers.show(factor),
          bins.edges,
          bins.each(b -> factor * signal[b]),
          Ink.RED);
    }
    return !signed.isEmpty();
  }

  private static Figure ratio(Bins bins, double[] low, double[] high) {
    double[] model = bins.each(b -> bins.stack.total()[b] > 0 ? bins.stack.total()[b] : Double.NaN);
    // An empty bin that expects next to nothing would only draw a bar across the panel.
    double[] ratios =
        bins.each(
            b ->
                bins.observed[b] == 0 && high[b] > model[b]
                    ? Double.NaN
                    : bins.observed[b] / model[b]);
    double[] errors = bins.each(b -> bins.stack.errors()[b] / model[b]);
    double[] highs = bins.each(b -> high[b] / model[b]);
    double reach =
        Arrays.stream(
                bins.each(b -> Math.abs(ratios[b] - 1) + Math.max(highs[b] - ratios[b], errors[b])))
            .filter(Double::isFinite)
            .reduce(1e-4, Math::max);
    double highest = Arrays.stream(ratios).filter(Double::isFinite).reduce(2, Math::max);
    return new Figure("", "", "", "data / model")
        .errorSteps("relative uncertainty", bins.edges, bins.each(b -> 1), errors, Ink.BLACK)
        .points(
            "",
            Figure.middles(bins.edges),
            ratios,
            bins.each(b -> low[b] / model[b]),
            highs,
            Ink.BLACK)
        .horizontal("", 1)
        .yRange(
            reach < 0.9 ? 1 - 1.1 * reach : 0,
            reach < 0.9 ? 1 + 1.1 * reach : Math.min(HIGHEST_RATIO, 1.15 * highest));
  }

  /** An end of Garwood's 68% interval, by Wilson and Hilferty's cube. */
  private static double poissonEnd(double count, int side) {
    return count == 0
        ? 0
        : count * Math.pow(Math.max(0, 1 - 1 / (9 * count) + side / (3 * Math.sqrt(count))), 3);
  }

  private static boolean isWide(Stack stack) {
    var span = Arrays.stream(stack.total()).filter(value -> value > 0).summaryStatistics();
    return span.getMax() > WIDE_RANGE * span.getMin();
  }

  /** To 1, 2 or 5 times a power of ten. */
  private static double roundedDown(double value) {
    double decade = Math.pow(10, Math.floor(Math.log10(value)));
    return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
  }

  private static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
