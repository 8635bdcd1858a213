package trace.read;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import trace.Op;

/** The ways in which traces say that a request reads or writes. */
final class OpWords {
  private static final Set<String> READS = Set.of("r", "rd", "read", "get", "gets", "load");
  private static final Set<String> WRITES =
      Set.of("w", "wr", "write", "set", "put", "store", "update", "insert");

  /** Flags, and the SCSI commands READ and WRITE of 6, 10, 12 and 16 bytes. */
  private static final Set<String> READ_CODES = Set.of("0", "false", "no", "08", "28", "a8", "88");

  private static final Set<String> WRITE_CODES = Set.of("1", "true", "yes", "0a", "2a", "aa", "8a");

  private OpWords() {}

  /** Returns what a word such as {@code W} or {@code read} stands for, or null. */
  static @Nullable Op ofWord(String word) {
    return lookUp(word.toLowerCase(Locale.ROOT), READS, WRITES);
  }

  /** Returns the op that a word or a code in an op column stands for, or null. */
  static @Nullable Op ofCell(String cell) {
    String lower = cell.toLowerCase(Locale.ROOT);
    String code = PageSyntax.hasHexPrefix(lower) ? lower.substring(2) : lower;
    Op op = lookUp(code, READ_CODES, WRITE_CODES);
    return op != null ? op : lookUp(lower, READS, WRITES);
  }

  /** Like {@link #ofField} on the current word, but the usual ops cost no allocation. */
  static @Nullable Op of(Tokenizer tokens) {
    return switch (tokens.length() == 1 ? tokens.charAt(0) : ' ') {
      case '0', 'R', 'r' -> Op.READ;
      case '1', 'W', 'w' -> Op.WRITE;
      default -> ofField(PageSyntax.normal(tokens.word()));
    };
  }

  /** Like {@link #ofWord}, but also takes 0 for a read and 1 for a write. */
  static @Nullable Op ofField(String field) {
    return switch (field) {
      case "0" -> Op.READ;
      case "1" -> Op.WRITE;
      default -> ofWord(field);
    };
  }

  private static @Nullable Op lookUp(String key, Set<String> reads, Set<String> writes) {
    if (reads.contains(key)) {
      return Op.READ;
    }
    return writes.contains(key) ? Op.WRITE : null;
  }
}
