package report.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import policies.Policy;
import report.Table;

/**
 * A plot for an {@link HtmlPage}: lines over sizes, or bars if there is only one size. The page
 * chooses the scale of the sizes.
 */
final class Plot {
  private static final int DECIMALS = 6;

  /** The role is "bound" for OPT, "reference" for a line to compare with, and else "result". */
  private record Line(String name, String role, Look look, NavigableMap<Long, Double> points) {
    Line(String name, String role, Look look) {
      this(name, role, look, new TreeMap<>());
    }
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private String yScale = "linear";
  private String note = "";
  private boolean bounded = true;

  private Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Starts a plot with no lines. */
  static Plot of(String title, String xLabel, String yLabel) {
    return new Plot(title, xLabel, yLabel);
  }

  /** Adds a point for each value, on the line of its policy. A policy always looks the same. */
  <T> Plot byPolicy(
      List<T> values, Function<T, Policy> policyOf, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    for (T value : values) {
      Policy policy = policyOf.apply(value);
      add(policy.name(), () -> lineOf(policy), x.applyAsLong(value), y.applyAsDouble(value));
    }
    return this;
  }

  /** Adds a point for each value, on the line with its name. */
  <T> Plot byName(
      List<T> values, Function<T, String> nameOf, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    for (T value : values) {
      String name = nameOf.apply(value);
      Supplier<Line> line = () -> new Line(name, "result", Look.inTurn(lines.size()));
      add(name, line, x.applyAsLong(value), y.applyAsDouble(value));
    }
    return this;
  }

  /** Adds a grey line to compare the others with. */
  <T> Plot reference(String name, List<T> values, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    for (T value : values) {
      Supplier<Line> line = () -> new Line(name, "reference", Look.REFERENCE);
      add(name, line, x.applyAsLong(value), y.applyAsDouble(value));
    }
    return this;
  }

  /** Shows y, a ratio, as a percentage. */
  Plot percent() {
    yScale = "percent";
    return this;
  }

  /** Shows y by decades, with a place for 0 below the lowest. */
  Plot logY() {
    yScale = "log";
    return this;
  }

  /** Draws OPT, if it is added after this, as one more result: it bounds loads and nothing else. */
  Plot withoutBound() {
    bounded = false;
    return this;
  }

  /** Sets a few words below the plot. */
  Plot note(String text) {
    note = text;
    return this;
  }

  String title() {
    return title;
  }

  /** Returns the points with a row for each x and a column for each line, as spreadsheets plot. */
  Table table() {
    List<Table.Column<Long>> columns = new ArrayList<>();
    columns.add(new Table.Column<>(xLabel, x -> x));
    for (Line line : lines.values()) {
      columns.add(
          new Table.Column<>(
              line.name(), x -> line.points().containsKey(x) ? cell(line.points().get(x)) : ""));
    }
    return Table.of(xs(), columns);
  }

  /** Returns what plot.js draws. */
  Object data() {
    record Series(String name, String role, Look look, List<Double> ys) {}
    record Data(
        String title,
        String xLabel,
        String yLabel,
        String yScale,
        String note,
        List<Long> xs,
        List<Series> lines) {}
    List<Long> xs = xs();
    List<Series> series = new ArrayList<>();
    for (Line line : lines.values()) {
      List<Double> ys = xs.stream().map(line.points()::get).toList();
      series.add(new Series(line.name(), line.role(), line.look(), ys));
    }
    return new Data(title, xLabel, yLabel, yScale, note, xs, series);
  }

  private void add(String key, Supplier<Line> newLine, long x, double y) {
    Line line = lines.containsKey(key) ? lines.get(key) : newLine.get();
    lines.put(key, line);
    line.points().put(x, y);
  }

  private Line lineOf(Policy policy) {
    Look look = Look.ofPolicy(policy.name(), lines.values().stream().map(Line::look).toList());
    return new Line(
        policy.title(), bounded && policy.name().equals("opt") ? "bound" : "result", look);
  }

  private List<Long> xs() {
    return lines.values().stream()
        .flatMap(line -> line.points().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static BigDecimal cell(double y) {
    return Table.decimal(y, DECIMALS).stripTrailingZeros();
  }
}
