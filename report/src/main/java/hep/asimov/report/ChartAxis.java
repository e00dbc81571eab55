package hep.asimov.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * A linear, logarithmic or named axis. JFreeChart's own labels follow the locale, and its
 * logarithmic ones need installed fonts, and its NumberAxis makes dozens of number formats.
 */
@SuppressWarnings("serial")
final class ChartAxis extends ValueAxis {
  private static final int LONGEST_NAME = 32;

  private final AxisRequest scale;
  private final boolean upright;
  private final int wantedTicks;
  private final List<NumberTick> ticks;

  ChartAxis(AxisRequest scale, boolean upright, int wantedTicks, DoubleStream values) {
    super(scale.label.isEmpty() ? null : scale.label, null);
    this.scale = scale;
    this.upright = upright;
    this.wantedTicks = wantedTicks;
    setLabelFont(new PlainFont(18));
    setTickLabelFont(tickFont(scale));
    setLabelPaint(Color.BLACK);
    setTickLabelPaint(Color.BLACK);
    setTickLabelInsets(new RectangleInsets(4, 5, 2, 5));
    setLabelInsets(new RectangleInsets(3, 3, 3, upright ? 7 : 3));
    setTickMarksVisible(false);
    setAxisLineVisible(false);
    if (scale.names.isEmpty()) {
      cover(
          DoubleStream.concat(values, DoubleStream.of(scale.covered))
              .map(scale::place)
              .filter(Double::isFinite)
              .summaryStatistics());
    } else {
      setRange(-0.5, scale.names.size() - 0.5);
      setInverted(upright);
      setVerticalTickLabels(!upright && areTurned(scale));
    }
    ticks = !scale.names.isEmpty() ? named() : scale.logarithmic ? decades() : linear();
  }

  /** The height that the names along an x axis take. */
  static double nameRoom(AxisRequest scale) {
    return areTurned(scale) ? longestName(scale) : 20;
  }

  private static boolean areTurned(AxisRequest scale) {
    return (longestName(scale) + 10) * scale.names.size() > 380;
  }

  private static double longestName(AxisRequest scale) {
    PlainFont font = tickFont(scale);
    return scale.names.stream()
        .mapToDouble(name -> font.width(Markup.shortened(name, LONGEST_NAME)))
        .max()
        .orElse(0);
  }

  private static PlainFont tickFont(AxisRequest scale) {
    int names = scale.names.size();
    return new PlainFont(names > 30 ? 11 : names > 12 ? 13 : 16);
  }

  /** Strokes that point into the area from one of its edges. Names need none. */
  void addTicks(Path2D path, Rectangle2D area, RectangleEdge edge) {
    double base = RectangleEdge.coordinate(area, edge);
    int inwards = edge.equals(RectangleEdge.TOP) || edge.equals(RectangleEdge.LEFT) ? 1 : -1;
    for (NumberTick tick : scale.names.isEmpty() ? ticks : List.<NumberTick>of()) {
      double along = valueToJava2D(tick.getValue(), area, edge);
      double tip = base + inwards * (tick.getTickType().equals(TickType.MAJOR) ? 8 : 4);
      path.moveTo(upright ? base : along, upright ? along : base);
      path.lineTo(upright ? tip : along, upright ? along : tip);
    }
  }

  private void cover(DoubleSummaryStatistics data) {
    double from = scale.place(scale.low);
    double to = scale.place(scale.high);
    double low = Double.isFinite(from) ? from : data.getCount() > 0 ? data.getMin() : 0;
    double high = Double.isFinite(to) ? to : data.getCount() > 0 ? data.getMax() : 1;
    if (!(high - low > 1e-12 * Math.abs(low))) {
      double margin = low == 0 ? 1 : 0.1 * Math.abs(low);
      setRange(Double.isFinite(from) ? low : low - margin, low + margin);
    } else {
      double margin = 0.05 * (high - low);
      setRange(
          Double.isFinite(from) ? low : low - margin, Double.isFinite(to) ? high : high + margin);
    }
  }

  @Override
  public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
    double fraction = (value - getLowerBound()) / getRange().getLength();
    return upright
        ? area.getY() + area.getHeight() * (isInverted() ? fraction : 1 - fraction)
        : area.getX() + area.getWidth() * fraction;
  }

  @Override
  public double java2DToValue(double place, Rectangle2D area, RectangleEdge edge) {
    double start = valueToJava2D(getLowerBound(), area, edge);
    double end = valueToJava2D(getUpperBound(), area, edge);
    return getLowerBound() + getRange().getLength() * (place - start) / (end - start);
  }

  @Override
  public AxisState draw(
      Graphics2D canvas,
      double cursor,
      Rectangle2D whole,
      Rectangle2D area,
      RectangleEdge edge,
      PlotRenderingInfo info) {
    if (!isVisible()) {
      return new AxisState(cursor);
    }
    AxisState state = drawTickMarksAndLabels(canvas, cursor, whole, area, edge);
    return drawLabel(getLabel(), canvas, whole, area, edge, state);
  }

  /** The range is set once, from the figure. */
  @Override
  public void configure() {}

  @Override
  protected void autoAdjustRange() {}

  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    List<NumberTick> labelled = new ArrayList<>();
    TextAnchor anchor = edge.equals(RectangleEdge.TOP) ? TextAnchor.BOTTOM_CENTER : null;
    for (NumberTick tick : ticks) {
      if (!tick.getText().isEmpty()) {
        labelled.add(
            anchor == null
                ? tick
                : new NumberTick(tick.getNumber(), tick.getText(), anchor, anchor, 0));
      }
    }
    return labelled;
  }

  private List<NumberTick> named() {
    boolean turned = isVerticalTickLabels();
    TextAnchor anchor = upright || turned ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    List<NumberTick> named = new ArrayList<>();
    for (String name : scale.names) {
      named.add(
          new NumberTick(
              named.size(),
              Markup.shortened(name, LONGEST_NAME),
              anchor,
              anchor,
              turned ? -Math.PI / 2 : 0));
    }
    return named;
  }

  private List<NumberTick> linear() {
    double wanted = Math.max(scale.whole ? 1 : 0, getRange().getLength() / wantedTicks);
    int power = (int) Math.floor(Math.log10(wanted));
    double digit = wanted / Math.pow(10, power);
    int leading = digit < 1.2 ? 1 : digit < 2.5 ? 2 : digit < 6 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(leading, -power).stripTrailingZeros();
    int parts = scale.whole ? 1 : leading == 2 ? 4 : 5;
    double fine = step.doubleValue() / parts;
    List<NumberTick> even = new ArrayList<>();
    long last = (long) Math.floor(getUpperBound() / fine + 1e-9);
    for (long i = (long) Math.ceil(getLowerBound() / fine - 1e-9); i <= last; i++) {
      if (i % parts != 0) {
        even.add(tick(TickType.MINOR, i * fine, ""));
        continue;
      }
      BigDecimal value = step.multiply(BigDecimal.valueOf(i / parts));
      String text =
          i == 0
              ? "0"
              : Math.abs(power) <= 5
                  ? value.toPlainString()
                  : value.unscaledValue() + "×" + powerOfTen(-value.scale());
      even.add(tick(TickType.MAJOR, value.doubleValue(), text.replace('-', '−')));
    }
    return even;
  }

  private List<NumberTick> decades() {
    double span = getRange().getLength();
    int every = (int) Math.ceil(span / 9);
    List<NumberTick> found = new ArrayList<>();
    for (int power = (int) Math.floor(getLowerBound()); power <= getUpperBound(); power++) {
      for (int digit = 1; digit <= (every == 1 ? 9 : 1); digit++) {
        double place = power + Math.log10(digit);
        if (!getRange().contains(place)) {
          continue;
        }
        if (Math.abs(power) < 5 && labelledDigits(span).contains(String.valueOf(digit))) {
          String text = BigDecimal.valueOf(digit, -power).toPlainString();
          found.add(tick(TickType.MAJOR, place, text));
        } else if (digit == 1 && power % every == 0) {
          found.add(
              tick(
                  TickType.MAJOR, place, power == 0 ? "1" : power == 1 ? "10" : powerOfTen(power)));
        } else {
          found.add(tick(TickType.MINOR, place, ""));
        }
      }
    }
    return found;
  }

  /** As many as fit side by side. */
  private static String labelledDigits(double decades) {
    return decades < 0.5 ? "123456789" : decades < 1.2 ? "12357" : decades < 2 ? "125" : "";
  }

  private NumberTick tick(TickType type, double place, String text) {
    TextAnchor anchor = upright ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    return new NumberTick(type, place, text, anchor, anchor, 0);
  }

  private static String powerOfTen(int power) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}
