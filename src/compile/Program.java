package compile;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The syntax trees of a student's files, once the compiler has worked out what each name means. */
final class Program {
  private static final Pattern CONSOLE = Pattern.compile("System\\.(out|err)\\b");

  /** Fields of other courses' classes. The grader reads them by reflection, which no tree shows. */
  private static final Set<String> READ_BY_THE_GRADER =
      Set.of("prev", "pid", "data", "first", "second");

  /** Every node of every tree, each before the nodes inside it. */
  final List<TreePath> nodes = new ArrayList<>();

  final Trees trees;
  private final Types types;
  private final Map<Element, TreePath> declarations = new HashMap<>();
  private final Map<Element, Effects> effectsOfMethods = new HashMap<>();

  private boolean ordersByAccess;
  private boolean collectsText;

  Program(JavacTask task, Iterable<? extends CompilationUnitTree> units) {
    trees = Trees.instance(task);
    types = task.getTypes();
    TreePathScanner<@Nullable Void, @Nullable Void> lister =
        new TreePathScanner<>() {
          @Override
          public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree != null) {
              nodes.add(new TreePath(getCurrentPath(), tree));
            }
            return super.scan(tree, null);
          }
        };
    units.forEach(unit -> lister.scan(new TreePath(unit), null));
    for (TreePath node : nodes) {
      if (node.getLeaf() instanceof VariableTree
          || (node.getLeaf() instanceof MethodTree method && method.getBody() != null)) {
        declarations.put(elementOf(node), node);
      }
      if (node.getLeaf() instanceof NewClassTree
          || node.getLeaf() instanceof MethodInvocationTree) {
        collectsText |=
            elementOf(node).toString().matches("(StringWriter|ByteArrayOutputStream)\\(.*");
        ordersByAccess |= elementOf(node).toString().matches("(<.*>)?LinkedHashMap\\(.*boolean\\)");
      }
    }
  }

  /** Returns what a declaration declares, or the method that a call calls. */
  Element elementOf(TreePath node) {
    return trees.getElement(node);
  }

  TypeMirror typeOf(TreePath node) {
    return trees.getTypeMirror(node);
  }

  /** Returns the variable of the student's that an expression names, if it is just a name. */
  Optional<Element> variableOf(TreePath node) {
    boolean isName =
        node.getLeaf() instanceof IdentifierTree || node.getLeaf() instanceof MemberSelectTree;
    return Optional.ofNullable(isName ? elementOf(node) : null)
        .filter(one -> one instanceof VariableElement && declarations.containsKey(one));
  }

  /**
   * Returns the fields, and the local variables that have a value from the start. It leaves out
   * those that write into a text, since another variable reads what they write.
   */
  Set<Element> variablesWithValues() {
    Set<Element> variables = new HashSet<>(declarations.keySet());
    variables.removeIf(one -> one.getKind() != ElementKind.FIELD && firstValueOf(one) == null);
    variables.removeIf(one -> writesText(one.asType().toString()));
    variables.removeIf(
        one ->
            one.getKind() == ElementKind.FIELD
                && READ_BY_THE_GRADER.contains(one.getSimpleName().toString()));
    return variables;
  }

  /** Returns whether a variable starts with a new object, array or iterator. */
  boolean startsWithOwnObject(Element variable) {
    ExpressionTree value = firstValueOf(variable);
    return value instanceof NewClassTree
        || value instanceof NewArrayTree
        || (value instanceof MethodInvocationTree call
            && call.getMethodSelect().toString().matches("(?s).*\\.(\\w*terator|copyOf|toArray)"));
  }

  /**
   * Returns the effects of a method, if it is the student's, with those of any that override it.
   */
  Optional<Effects> effectsOf(Element method) {
    if (declarations.containsKey(method) && !effectsOfMethods.containsKey(method)) {
      Effects effects = new Effects(this);
      effectsOfMethods.put(method, effects); // first, since the method may call itself
      declarations.forEach(
          (other, source) -> {
            if (other.getSimpleName().equals(method.getSimpleName())
                && isAtOrBelow(other, method)) {
              effects.of(source);
            }
          });
    }
    return Optional.ofNullable(effectsOfMethods.get(method));
  }

  /** Returns whether a call may be a use: a LinkedHashMap can keep its keys in the order of get. */
  boolean mayReorderAMap(String method) {
    return ordersByAccess && method.matches("java\\.util\\.\\w*Map\\.get\\w*");
  }

  /**
   * Returns whether a call may add to a text in memory, as a {@code PrintWriter} of a report does.
   */
  boolean mayPrintIntoText(TreePath call) {
    return writesText(String.valueOf(elementOf(call).getEnclosingElement()))
        && !CONSOLE.matcher(call.getLeaf().toString()).lookingAt();
  }

  private boolean writesText(String type) {
    return type.equals("java.util.Formatter") || (collectsText && type.startsWith("java.io.Print"));
  }

  private boolean isAtOrBelow(Element member, Element method) {
    boolean inherited =
        method.getKind() == ElementKind.METHOD
            && member.getKind() == ElementKind.METHOD
            && types.isSubtype(ownerOf(member), ownerOf(method));
    return inherited || member.equals(method);
  }

  private TypeMirror ownerOf(Element member) {
    return types.erasure(Objects.requireNonNull(member.getEnclosingElement()).asType());
  }

  private @Nullable ExpressionTree firstValueOf(Element variable) {
    TreePath source = declarations.get(variable);
    return source != null && source.getLeaf() instanceof VariableTree declared
        ? declared.getInitializer()
        : null;
  }
}
