package query.sql;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** The names of tables and columns: finding them in any letter case, and showing them. */
public final class Names {
  private Names() {}

  /**
   * Returns the candidates with this name. SQLite treats É and é as different, so a match that
   * ignores their case, or how their accent is stored, counts only if there is no other match.
   */
  public static <T> List<T> find(String name, List<T> candidates, Function<T, String> nameOf) {
    List<T> strict = matching(name, candidates, nameOf, Names::foldAscii);
    return strict.isEmpty() ? matching(name, candidates, nameOf, Names::foldAll) : strict;
  }

  /** Returns a name as SQL must spell it, on one line. */
  public static String spell(String name) {
    boolean plain = name.matches("[\\p{L}_][\\p{L}\\p{N}_]*") && !SqlText.isKeyword(name);
    return plain ? name : '"' + name.replace("\"", "\"\"").replaceAll("\\p{Cc}", " ") + '"';
  }

  /** Returns names for a message. */
  public static String list(Stream<String> names) {
    return names.map(Names::spell).collect(joining(", "));
  }

  private static <T> List<T> matching(
      String name, List<T> candidates, Function<T, String> nameOf, Function<String, String> fold) {
    String wanted = fold.apply(name);
    return candidates.stream().filter(c -> fold.apply(nameOf.apply(c)).equals(wanted)).toList();
  }

  private static String foldAscii(String name) {
    char[] letters = name.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (char) Collation.fold(letters[i]);
    }
    return new String(letters);
  }

  private static String foldAll(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
