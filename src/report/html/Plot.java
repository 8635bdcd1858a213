package report.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import policies.Policy;
import report.Table;
import report.Table.Column;

/**
 * A plot for an {@link HtmlPage}: lines over sizes, or bars if there is only one size. The page
 * chooses the scale of the sizes.
 */
final class Plot {
  private static final int DECIMALS = 6;

  /** The role is "bound" for OPT, "reference" for a line to compare with, and else "result". */
  private record Line(String name, String role, Look look, Map<Long, Double> points) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private String yScale = "linear";
  private String note = "";
  private boolean bounded = true;

  Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Adds a point for each value, on the line of its policy. A policy always looks the same. */
  <T> Plot byPolicy(
      List<T> values, Function<T, Policy> policyOf, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    return add(values, policyOf.andThen(this::lineOf), x, y);
  }

  /** Adds a point for each value, on the line with its name. */
  <T> Plot byName(
      List<T> values, Function<T, String> nameOf, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    return add(values, nameOf.andThen(this::lineNamed), x, y);
  }

  /** Adds a grey line to compare the others with. */
  <T> Plot reference(String name, List<T> values, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    return add(values, value -> line(name, name, "reference", Look.REFERENCE), x, y);
  }

  /** Shows y, a ratio, as a percentage. */
  Plot percent() {
    yScale = "percent";
    return this;
  }

  /** Shows y on a logarithmic scale, with a place for 0 at the bottom. */
  Plot logY() {
    yScale = "log";
    return this;
  }

  /** Draws OPT like any other policy, since it is a bound only on loads. Call this first. */
  Plot withoutBound() {
    bounded = false;
    return this;
  }

  /** Puts a few words below the plot. */
  Plot note(String text) {
    note = text;
    return this;
  }

  /** Returns the points for a spreadsheet, with a row for each x and a column for each line. */
  Table table() {
    List<Column<Long>> columns = new ArrayList<>();
    columns.add(new Column<>(xLabel, x -> x));
    for (Line line : lines.values()) {
      columns.add(new Column<>(line.name(), x -> cell(line.points().get(x))));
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

  private <T> Plot add(
      List<T> values, Function<T, Line> lineOf, ToLongFunction<T> x, ToDoubleFunction<T> y) {
    for (T value : values) {
      lineOf.apply(value).points().put(x.applyAsLong(value), y.applyAsDouble(value));
    }
    return this;
  }

  private Line lineOf(Policy policy) {
    Look look = Look.ofPolicy(policy.name(), lines.values().stream().map(Line::look).toList());
    String role = bounded && policy.name().equals("opt") ? "bound" : "result";
    return line(policy.name(), policy.title(), role, look);
  }

  private Line lineNamed(String name) {
    return line(name, name, "result", Look.inTurn(lines.size()));
  }

  /** Returns the line with this key. The other arguments matter only if the line is new. */
  private Line line(String key, String name, String role, Look look) {
    return lines.computeIfAbsent(key, unused -> new Line(name, role, look, new HashMap<>()));
  }

  private List<Long> xs() {
    return lines.values().stream()
        .flatMap(line -> line.points().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static Object cell(@Nullable Double y) {
    return y == null ? "" : Table.decimal(y, DECIMALS).stripTrailingZeros();
  }
}
