package compile;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import judge.runtime.Printout;
import org.junit.Test;

/** On a full console a debug print does no work, and everything else does what it did. */
public class DebugPrintsTest {
  /** The text of a Costly counts as slow work. The result shows what the real work has done. */
  private static final String FORM =
      """
      import java.util.*;
      import java.util.stream.*;
      public class Sample implements java.util.function.Supplier<String> {
        static int slow;
        static class Costly { public String toString() { slow++; return "x"; } }
        static class Base { void hook() {} }
        class Derived extends Base { void hook() { state++; } }
        final List<Costly> all = List.of(new Costly(), new Costly());
        final Deque<Integer> order = new ArrayDeque<>(List.of(1, 2, 3));
        final Map<Integer, Integer> map = MAP;
        final List<String> history = new ArrayList<>();
        final Base base = new Derived();
        int state, calls;
        String describe() { String text = ""; for (Costly one : all) text += one; return text; }
        void log(String text) { if (text == null) return; System.err.println(++calls + text); }
        void add(StringBuilder line, Object what) { line.append(what); }
        void list(int from) { if (from < 2) { System.out.print("" + all.get(from)); list(from + 1); } }
        int take() { return order.remove(); }
        void work() { order.add(4); BODY }
        public String get() {
          slow = 0; map.put(1, 1); map.put(2, 2); work();
          return slow + " " + state + order + map;
        }
      }
      """;

  private static final List<String> ONLY_PRINT =
      List.of(
          "System.out.println(\"pool \" + all);",
          "System.out.printf(\"%s%n\", Arrays.toString(all.toArray()));",
          "for (Costly one : all) System.out.print(one + \" \"); System.out.println();",
          "for (int i = 0; i < 2; i++) { if (i > 5) continue; System.err.println(\"\" + all.get(i)); }",
          "all.stream().map(String::valueOf).forEach(System.out::println);",
          "all.forEach(one -> System.out.println(\"\" + one));",
          "log(describe());",
          "System.out.println(++state + \" \" + all + order.remove());",
          "System.out.printf(\"%s %s\", take(), describe());",
          "log(order.peek() + take() + \" \" + describe());",
          "list(0);",
          "switch (state) { case 1: state++; break; default: log(describe()); }",
          "again: for (Costly one : all) log(\"\" + one);",
          "try { log(describe()); } finally { state++; }",
          "StringBuilder line = new StringBuilder(); for (Costly one : all) line.append(one).append(' '); System.out.println(line);",
          "var line = new StringBuilder(); for (Costly one : all) add(line, one); log(line.toString());",
          "String before = describe(); state++; System.out.println(before + describe());",
          "int length = describe().length(); char first = describe().charAt(0); boolean none = describe().isEmpty(); System.out.println(length + \" \" + first + none);",
          "Iterator<Costly> each = all.iterator(); while (each.hasNext()) log(\"\" + each.next());",
          "Deque<Costly> copy = new ArrayDeque<>(all); while (!copy.isEmpty()) log(\"\" + copy.poll());",
          "history.add(describe()); System.out.println(history);",
          "java.util.logging.Logger.getGlobal().fine(describe());",
          "new Exception(describe()).printStackTrace();",
          "switch (state) { case 0 -> log(describe()); default -> state++; }",
          "if (state == 0) log(describe()); else state++;",
          "System.out.println(all.stream().map(String::valueOf).collect(Collectors.joining(\",\")));");

  private static final List<String> ALSO_WORK =
      List.of(
          "System.out.println(order.removeFirst());",
          "System.out.println(state++);",
          "System.out.println(take());",
          "int victim = take(); System.out.println(victim);",
          "Deque<Integer> same = order; same.clear(); System.out.println(same);",
          "Iterator<Integer> each = order.iterator(); log(\"\" + each.next()); each.remove();",
          "for (var each = order.iterator(); each.hasNext(); ) { log(\"\" + each.next()); each.remove(); }",
          "if (state == 0) { System.out.println(); return; } state++;",
          "while (true) { if (state++ > 1) { System.out.println(); break; } }",
          "int[] box = {0}; all.forEach(one -> { box[0]++; System.out.println(); }); state = box[0];",
          "if (state == 0) { base.hook(); System.out.println(); }",
          "if (map.containsKey(1)) { map.get(1); System.out.println(\"ordered\"); }",
          "String word; if (state == 0) word = \"a\"; else word = \"b\"; System.out.println(word);",
          "try { if (state == 0) { System.out.println(); throw new Error(); } } catch (Error e) { state++; }",
          "String unused = describe(); System.out.println();");

  @Test
  public void codeThatOnlyPrintsIsSkippedAndTheRestIsKept() throws Exception {
    for (String body : ONLY_PRINT) {
      List<String> results = results(body);
      assertThat(body, results.get(0), not(startsWith("0 ")));
      assertEquals(body, results.get(0).replaceFirst("\\d+", "0"), results.get(1));
    }
  }

  @Test
  public void codeThatAlsoWorksOrIsNeverPrintedStillRuns() throws Exception {
    for (String body : ALSO_WORK) {
      List<String> results = results(body);
      assertEquals(body, results.get(0), results.get(1));
    }
  }

  /** Returns the result while the console has room, and the result once it is full. */
  private static List<String> results(String body) throws Exception {
    String map = body.contains("ordered") ? "new LinkedHashMap<>(4, 1f, true)" : "new TreeMap<>()";
    String source = FORM.replace("MAP", map).replace("BODY", body);
    JavaSources.Result compiled = JavaSources.compileForTests(Map.of("Sample.java", source));
    assertEquals(body, List.of(), compiled.errors());
    Class<?> sample = compiled.loader(DebugPrintsTest.class.getClassLoader()).loadClass("Sample");
    List<String> results = new ArrayList<>();
    for (int room : List.of(10_000, 0)) {
      Supplier<?> run = (Supplier<?>) sample.getConstructor().newInstance();
      results.add(
          new Printout(OutputStream.nullOutputStream(), room).capturing(run::get).toString());
    }
    return results;
  }
}
