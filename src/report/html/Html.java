package report.html;

import com.google.gson.Gson;
import input.Text;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Prepares what goes into a page: text, data, and the files of the plotting library. */
final class Html {
  /** Gson writes {@code <}, {@code >} and {@code &} as escapes, so no text can end its element. */
  private static final Gson JSON = new Gson();

  private Html() {}

  /** Escapes text, so that it is safe between tags and in a quoted attribute. */
  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }

  /** Returns an element that holds a value for a script to read, and is never run. */
  static String data(Object value) {
    return "<script type=\"application/json\">" + JSON.toJson(value) + "</script>";
  }

  /** Returns a file of the plotting library, whose jar names its folder after its version. */
  static String uplot(String name) {
    String about = "/META-INF/maven/org.webjars.npm/uplot/pom.properties";
    if (Html.class.getResource(about) == null) {
      throw new UncheckedIOException(
          "cannot draw plots: uplot.jar is missing from lib/", new IOException(about));
    }
    String version = Text.properties(Html.class, about).getProperty("version");
    return Text.resource(Html.class, "/META-INF/resources/webjars/uplot/" + version + "/" + name);
  }
}
