package grader.build;

import compile.JavaSources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import judge.runtime.Rewriter;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/** Compiled classes, checked against an {@link AllowList} and made ready to run. */
final class Admission {
  /** The class files, by binary name. They may run only if nothing is {@link #refused}. */
  final Map<String, byte[]> classes = new TreeMap<>();

  /** The uses for which a file cannot be run, by its path. */
  final Map<String, List<String>> refused = new TreeMap<>();

  /** The uses that fail a test only if it reaches them. */
  final List<String> barred = new ArrayList<>();

  /** Checks all classes but those from the {@code trusted} files, which the grader wrote. */
  Admission(JavaSources.Result compiled, AllowList allowed, Set<String> trusted) {
    for (Map.Entry<String, byte[]> built : compiled.classes().entrySet()) {
      String path = compiled.fileOf().getOrDefault(built.getKey(), "");
      if (trusted.contains(path)) {
        classes.put(built.getKey(), built.getValue());
        continue;
      }
      List<String> uses = refused.computeIfAbsent(path, any -> new ArrayList<>());
      try {
        Inspector.Findings findings = Inspector.inspect(built.getValue(), allowed);
        uses.addAll(findings.declarations());
        // Other courses' students did not know of the list.
        (allowed.isForCourse() ? barred : uses).addAll(findings.instructions());
        classes.put(built.getKey(), Rewriter.rewrite(findings.barred()));
      } catch (MethodTooLargeException | ClassTooLargeException e) {
        uses.add(built.getKey() + " (too large to be checked)");
      }
    }
    refused.values().removeIf(List::isEmpty);
  }
}
