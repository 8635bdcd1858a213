package cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import input.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.jspecify.annotations.Nullable;
import query.source.Catalog;
import query.sql.Query;

/** Asks a person for a query, when the command line has none. */
final class SqlPrompt {
  private SqlPrompt() {}

  /** Lists the tables, and asks until a line is a query that can run. Ctrl-D gives null. */
  static @Nullable Query ask(Terminal terminal, Catalog catalog) {
    if (!terminal.interactive()) {
      throw new BadInputException("give a query with --sql; the tables are " + catalog.names());
    }
    terminal.notice("Tables:");
    catalog.describe().forEach(table -> terminal.notice("  " + table));
    terminal.notice("Type one SELECT, all on one line, or Ctrl-D to leave.");
    BufferedReader lines = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8));
    for (String line = nextLine(terminal, lines); line != null; line = nextLine(terminal, lines)) {
      try {
        if (!line.isBlank()) {
          return Query.parse(line, catalog::find);
        }
      } catch (BadInputException mistake) {
        terminal.notice(String.valueOf(mistake.getMessage()));
      }
    }
    terminal.notice("");
    return null;
  }

  private static @Nullable String nextLine(Terminal terminal, BufferedReader lines) {
    terminal.err().print("sql> ");
    terminal.err().flush();
    try {
      return lines.readLine();
    } catch (IOException e) {
      throw BadInputException.unreadable("the terminal", e);
    }
  }
}
