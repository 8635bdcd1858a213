package starter;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.renderer.html.CoreHtmlNodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/**
 * Writes the blocks of code that are marked {@code java} with a span around each token that has a
 * colour. The colours are in {@code templates/handout.html}. The code does not have to compile.
 */
final class ColouredJava extends CoreHtmlNodeRenderer {
  /** A comment or a string is one token, so the words inside it get no colours of their own. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "//.*",
              "/\\*(?s:.*?)\\*/",
              "\"\"\"(?s:\\\\.|(?!\"\"\").)*+\"\"\"", // a text block
              "\"(?:\\\\.|[^\"\\\\\\n])*+\"",
              "'(?:\\\\.|[^'\\\\\\n])++'",
              "\\d[\\w.]*",
              "@?\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*"));

  private final HtmlWriter html;

  ColouredJava(HtmlNodeRendererContext context) {
    super(context);
    html = context.getWriter();
  }

  @Override
  public Set<Class<? extends Node>> getNodeTypes() {
    return Set.of(FencedCodeBlock.class);
  }

  @Override
  public void visit(FencedCodeBlock block) {
    if (!"java".equalsIgnoreCase(block.getInfo())) {
      super.visit(block);
      return;
    }
    html.line();
    html.raw("<pre><code class=\"language-java\">");
    write(block.getLiteral());
    html.raw("</code></pre>");
    html.line();
  }

  /** All of the code goes through {@link HtmlWriter#text}, which escapes it. */
  private void write(String code) {
    int written = 0;
    Matcher token = TOKEN.matcher(code);
    while (token.find()) {
      String style = styleOf(token.group());
      if (!style.isEmpty()) {
        html.text(code.substring(written, token.start()));
        html.tag("span", Map.of("class", style));
        html.text(token.group());
        html.tag("/span");
        written = token.end();
      }
    }
    html.text(code.substring(written));
  }

  /** Returns a token's class in the style sheet, or "" if it has no colour. */
  private static String styleOf(String token) {
    char first = token.charAt(0);
    if (first == '/') {
      return "comment";
    } else if (first == '@') {
      return "annotation";
    } else if (first == '"' || first == '\'' || Character.isDigit(first)) {
      return "literal";
    } else if (SourceVersion.isKeyword(token)) {
      return "keyword";
    }
    // By convention a type starts with a capital, and only a constant has an underscore.
    return Character.isUpperCase(first) && !token.contains("_") ? "type" : "";
  }
}
