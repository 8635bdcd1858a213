package compile;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** The text of a class with its syntax tree, so that members can be cut out and the rest kept. */
public final class SyntaxTree {
  private final String name;
  private final String text;
  private final CompilationUnitTree unit;
  private final SourcePositions positions;

  public SyntaxTree(String name, String text) {
    this.name = name;
    this.text = text;
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("text:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
          }
        };
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, problems, List.of("-proc:none"), null, List.of(file));
    try {
      unit = task.parse().iterator().next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    positions = Trees.instance(task).getSourcePositions();
    for (Diagnostic<?> problem : problems.getDiagnostics()) {
      if (problem.getKind() == Diagnostic.Kind.ERROR) {
        throw new BadInputException(name, problem.getLineNumber(), problem.getMessage(Locale.ROOT));
      }
    }
  }

  public String text() {
    return text;
  }

  public ClassTree type() {
    return (ClassTree) unit.getTypeDecls().get(0);
  }

  /** Finds a top-level class by its name. */
  public Optional<ClassTree> type(String className) {
    return unit.getTypeDecls().stream()
        .filter(ClassTree.class::isInstance)
        .map(ClassTree.class::cast)
        .filter(type -> type.getSimpleName().contentEquals(className))
        .findFirst();
  }

  /** Returns the Javadoc of a class or a member as it is written, or an empty text. */
  public String javadocOf(Tree member) {
    return text.substring(startWithJavadoc(member), start(member)).strip();
  }

  public int start(Tree tree) {
    return (int) positions.getStartPosition(unit, tree);
  }

  public int end(Tree tree) {
    return (int) positions.getEndPosition(unit, tree);
  }

  public String textOf(Tree tree) {
    return text.substring(start(tree), end(tree));
  }

  /** Returns where a member's Javadoc starts, or the member itself if it has none. */
  public int startWithJavadoc(Tree member) {
    String before = text.substring(0, start(member));
    int javadoc = before.lastIndexOf("/**");
    boolean attached =
        javadoc >= 0 && before.substring(before.indexOf("*/", javadoc) + 2).isBlank();
    return attached ? javadoc : start(member);
  }

  /** Makes the exception for a fault at a place in the text. */
  public BadInputException problemAt(int position, String cause) {
    return new BadInputException(name, unit.getLineMap().getLineNumber(position), cause);
  }

  /** Returns the file with one stretch of its text replaced. */
  public SyntaxTree replace(int from, int to, String replacement) {
    return new SyntaxTree(name, text.substring(0, from) + replacement + text.substring(to));
  }

  /** Returns the file without one of its members. */
  public SyntaxTree without(Tree member) {
    int from = text.substring(0, startWithJavadoc(member)).stripTrailing().length();
    return replace(from, end(member), "");
  }

  /**
   * Returns the text with a throw that is never reached, at the start of each try block that has a
   * catch clause at one of these positions. No line moves.
   */
  String pretendingToThrow(List<Integer> positions) {
    NavigableMap<Integer, String> throwsAt = new TreeMap<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitTry(TryTree attempt, @Nullable Void unused) {
        for (CatchTree clause : attempt.getCatches()) {
          if (positions.stream()
              .anyMatch(at -> start(clause) <= at && at < start(clause.getBlock()))) {
            for (String type : clause.getParameter().getType().toString().split("\\|", -1)) {
              throwsAt.merge(
                  start(attempt.getBlock()) + 1,
                  " if (false) throw (" + type + ") null;",
                  String::concat);
            }
          }
        }
        return super.visitTry(attempt, null);
      }
    }.scan(unit, null);
    StringBuilder edited = new StringBuilder(text);
    throwsAt.descendingMap().forEach(edited::insert);
    return edited.toString();
  }

  /** Returns the file without its unused imports, which would hint at the solution. */
  public SyntaxTree withoutUnusedImports() {
    String body = text.substring(startWithJavadoc(type()));
    for (ImportTree line : unit.getImports()) {
      Tree imported = line.getQualifiedIdentifier();
      String word = ((MemberSelectTree) imported).getIdentifier().toString();
      if (!word.equals("*") && !Pattern.compile("\\b" + word + "\\b").matcher(body).find()) {
        boolean lastOfItsGroup =
            text.startsWith("\n\n", start(line) - 2) && text.startsWith("\n\n", end(line));
        return replace(start(line), end(line) + (lastOfItsGroup ? 2 : 1), "")
            .withoutUnusedImports();
      }
    }
    return this;
  }
}
