package hep.asimov.analysis.internal.run;

import hep.asimov.fit.ChannelYields;
import hep.asimov.internal.Rounding;
import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.agreement.Projection;
import hep.asimov.internal.agreement.Q0Shares;
import hep.asimov.internal.agreement.Quantity;
import hep.asimov.report.Figure;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where the expected q0 comes from: by channel, and along each quantity. */
final class SensitivityFigures {
  private static final int MOST_ROWS = 20;

  /** A channel with less of q0 gets no figures of its own. */
  private static final double LEAST_SHARE = 0.02;

  private SensitivityFigures() {}

  /** None without a q0. */
  static List<Figure> of(List<ChannelAgreement> channels, double q0) {
    List<Figure> figures = new ArrayList<>();
    if (channels.stream().anyMatch(channel -> Double.isNaN(channel.yields().q0Share()))) {
      return figures;
    }
    if (channels.size() > 1) {
      figures.add(byChannel(channels.stream().map(ChannelAgreement::yields).toList(), q0));
    }
    for (ChannelAgreement channel : channels) {
      if (channel.yields().q0Share() > LEAST_SHARE * q0) {
        channel.projections().stream()
            .filter(projection -> projection.edges().length > 2)
            .forEach(
                projection ->
                    figures.add(
                        along(channel.yields().channel(), projection, channels.size(), q0)));
      }
    }
    return figures;
  }

  private static Figure byChannel(List<ChannelYields> channels, double q0) {
    Map<String, Double> shares = new LinkedHashMap<>();
    channels.forEach(channel -> shares.put(channel.channel(), channel.q0Share()));
    double constraints = q0 - channels.stream().mapToDouble(ChannelYields::q0Share).sum();
    if (constraints > 1e-6 * q0) {
      shares.put("(constraints)", constraints);
    }
    List<Map.Entry<String, Double>> rows =
        shares.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(MOST_ROWS)
            .toList();
    double[] values = rows.stream().mapToDouble(Map.Entry::getValue).toArray();
    return new Figure("sensitivity-channels", "Share of q0 by channel", "q0", "")
        .rows(rows.stream().map(Map.Entry::getKey).toList())
        .rowBars("", new double[values.length], values, -0.35, 0.35, Ink.BLUE)
        .xRange(0, Double.NaN)
        .caption(rows.size() < shares.size() ? "The " + MOST_ROWS + " largest." : "");
  }

  private static Figure along(String channel, Projection projection, int channels, double q0) {
    Quantity quantity = projection.quantity();
    Q0Shares along = projection.q0Shares().orElseThrow();
    double[] edges = along.edges();
    double[] shares = along.shares();
    double[] events = along.events();
    double scale = Arrays.stream(shares).sum() / Arrays.stream(events).sum();
    Figure figure =
        new Figure(
                "sensitivity-" + Labels.file(channel, quantity, channels),
                "Share of q0: " + Labels.title(channel, quantity, channels),
                Labels.axis(quantity),
                Labels.perBin("q0", quantity, edges))
            .stacked("share of q0", edges, new double[shares.length], shares, Ink.SKY)
            .dashedSteps(
                "all events, to the same area",
                edges,
                Arrays.stream(events).map(count -> count * scale).toArray(),
                Ink.BLACK)
            .xRange(edges[0], edges[shares.length])
            .yRange(0, Double.NaN)
            .caption(half(shares, events, q0));
    return quantity.kind() == Quantity.Kind.BIN ? figure.wholeX() : figure;
  }

  /** How few events the most telling bins hold. */
  private static String half(double[] shares, double[] events, double q0) {
    Integer[] order = new Integer[shares.length];
    Arrays.setAll(order, b -> b);
    Arrays.sort(order, (a, b) -> Double.compare(shares[b] / events[b], shares[a] / events[a]));
    double whole = Arrays.stream(shares).sum();
    double share = 0;
    double count = 0;
    for (int i = 0; i < order.length && share < whole / 2; i++) {
      share += shares[order[i]];
      count += events[order[i]];
    }
    return "Bins with "
        + Rounding.digits(100 * count / Arrays.stream(events).sum(), 2)
        + "% of these events give "
        + Math.round(100 * share / q0)
        + "% of q0.";
  }
}
