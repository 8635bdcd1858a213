package starter;

import com.samskivert.mustache.Mustache;
import input.Text;
import java.util.Map;

/** The files of {@code templates/}, which are in Mustache's notation. */
final class Template {
  /** Fills in values as they are: most templates are not HTML. */
  static final Mustache.Compiler MUSTACHE = Mustache.compiler().escapeHTML(false).zeroIsFalse(true);

  private Template() {}

  /** Returns a template's text, with nothing filled in. */
  static String text(String name) {
    return Text.resource(Template.class, "templates/" + name);
  }

  static String fill(String name, Map<String, ?> values) {
    return MUSTACHE.compile(text(name)).execute(values);
  }
}
