package hep.asimov.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/**
 * A linear, logarithmic or named axis. JFreeChart's own labels follow the locale, and its
 * logarithmic ones need installed fonts.
 */
@SuppressWarnings("serial")
final class ChartAxis extends NumberAxis {
  private static final int LONGEST_NAME = 32;

  private final AxisRequest scale;
  private final boolean upright;

  ChartAxis(AxisRequest scale, boolean upright, DoubleStream values) {
    super(scale.label.isEmpty() ? null : scale.label);
    this.scale = scale;
    this.upright = upright;
    setLabelFont(new PlainFont(17));
    setTickLabelFont(new PlainFont(scale.names.size() > 12 ? 12 : 15));
    setLabelPaint(Color.BLACK);
    setTickLabelPaint(Color.BLACK);
    setTickMarkPaint(Color.BLACK);
    setTickMarkStroke(new BasicStroke(1));
    setTickMarkOutsideLength(5);
    setTickLabelInsets(new RectangleInsets(7, 8, 2, 8));
    setTickMarksVisible(scale.names.size() != 1);
    setMinorTickMarksVisible(true);
    setMinorTickMarkOutsideLength(3);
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
      setVerticalTickLabels(!upright);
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
  public List<NumberTick> refreshTicks(
      Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
    return !scale.names.isEmpty() ? named() : scale.logarithmic ? decades() : linear();
  }

  private List<NumberTick> named() {
    List<NumberTick> ticks = new ArrayList<>();
    for (String name : scale.names) {
      ticks.add(
          new NumberTick(
              ticks.size(),
              Markup.shortened(name, LONGEST_NAME),
              TextAnchor.CENTER_RIGHT,
              TextAnchor.CENTER_RIGHT,
              upright ? 0 : -Math.PI / 2));
    }
    return ticks;
  }

  private List<NumberTick> linear() {
    double wanted = getRange().getLength() / 7;
    int power = (int) Math.floor(Math.log10(wanted));
    double digit = wanted / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(digit < 1.2 ? 1 : digit < 2.5 ? 2 : digit < 6 ? 5 : 10, -power)
            .stripTrailingZeros();
    List<NumberTick> ticks = new ArrayList<>();
    long last = (long) Math.floor(getUpperBound() / step.doubleValue() + 1e-9);
    for (long i = (long) Math.ceil(getLowerBound() / step.doubleValue() - 1e-9); i <= last; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(i));
      String text =
          i == 0
              ? "0"
              : Math.abs(power) <= 5
                  ? value.toPlainString()
                  : value.unscaledValue() + "×" + powerOfTen(-value.scale());
      ticks.add(tick(TickType.MAJOR, value.doubleValue(), text.replace('-', '−')));
    }
    return ticks;
  }

  private List<NumberTick> decades() {
    double span = getRange().getLength();
    int every = (int) Math.ceil(span / 9);
    List<NumberTick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(getLowerBound()); power <= getUpperBound(); power++) {
      for (int digit = 1; digit <= (every == 1 ? 9 : 1); digit++) {
        double place = power + Math.log10(digit);
        if (!getRange().contains(place)) {
          continue;
        }
        if (Math.abs(power) < 5 && labelledDigits(span).contains(String.valueOf(digit))) {
          String text = BigDecimal.valueOf(digit, -power).toPlainString();
          ticks.add(tick(TickType.MAJOR, place, text));
        } else if (digit == 1 && power % every == 0) {
          ticks.add(tick(TickType.MAJOR, place, power == 0 ? "1" : powerOfTen(power)));
        } else {
          ticks.add(tick(TickType.MINOR, place, ""));
        }
      }
    }
    return ticks;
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
