package starter;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import compile.JavaSources;
import compile.SyntaxTree;
import grader.rubric.Driver;
import grader.rubric.Rubric;
import input.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The graded tests that students get: the drivers without their hidden methods. */
final class VisibleTests {
  private VisibleTests() {}

  /** Returns the drivers' sources, and makes the classes in {@code jar} agree with them. */
  static FileTree extract(Checkout checkout, Rubric rubric, FileTree jar) {
    FileTree sources = checkout.folder("tests/graded").remove(VisibleTests::isOtherTest);
    jar.remove(path -> path.startsWith("graded/") && isOtherTest(path));
    for (Driver driver : Driver.inStarters()) {
      String file = driver + ".java";
      SyntaxTree visible = new SyntaxTree(file, sources.text(file));
      for (Rubric.Test test : rubric.tests()) {
        visible = test.hidden() ? without(visible, test.name()) : visible;
      }
      if (!visible.text().equals(sources.text(file))) {
        sources.put(file, visible.withoutUnusedImports().text());
        jar.remove(path -> path.matches("graded/" + driver + "[$.].*"));
        compile(file, sources.text(file), checkout.libraryPaths(), jar);
      }
    }
    return sources;
  }

  private static boolean isOtherTest(String path) {
    String className = path.replaceAll(".*/|[$.].*", "");
    return className.matches(".*(Test|Driver)") && Driver.find(className).isEmpty();
  }

  private static SyntaxTree without(SyntaxTree source, String testName) {
    for (Tree member : source.type().getMembers()) {
      if (member instanceof MethodTree method && isNamed(method, testName)) {
        return source.without(method);
      }
    }
    return source; // all policies share this test's code, so only the rubric can hide it
  }

  private static boolean isNamed(MethodTree method, String testName) {
    for (AnnotationTree annotation : method.getModifiers().getAnnotations()) {
      for (ExpressionTree argument : annotation.getArguments()) {
        Tree value = argument instanceof AssignmentTree named ? named.getExpression() : argument;
        if (value instanceof LiteralTree literal && testName.equals(literal.getValue())) {
          return true;
        }
      }
    }
    return false;
  }

  private static void compile(String file, String text, List<Path> libraries, FileTree jar) {
    JavaSources.Result result = JavaSources.compile(Map.of(file, text), libraries);
    if (!result.errors().isEmpty()) {
      throw new BadInputException(
          "without its hidden tests this does not compile: " + result.errors().get(0));
    }
    result.classes().forEach((name, bytes) -> jar.put(name.replace('.', '/') + ".class", bytes));
  }
}
