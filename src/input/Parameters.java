package input;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A name with parameters, as in {@code zipf:pages=1000,seed=1}. */
public final class Parameters {
  private final String spec;
  private final Map<String, String> given = new LinkedHashMap<>();
  private final List<String> known = new ArrayList<>();

  /** Reads what follows the name. */
  public Parameters(String spec) {
    this.spec = spec;
    int colon = spec.indexOf(':');
    if (colon != -1) {
      for (String pair : spec.substring(colon + 1).split(",", -1)) {
        String[] parts = pair.split("=", 2);
        if (parts.length != 2) {
          throw mistake("expected name=value, found '" + pair + "'");
        }
        if (given.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip()) != null) {
          throw mistake(parts[0].strip() + " is given twice");
        }
      }
    }
  }

  /** Returns the part of a spec before its parameters, in lower case. */
  public static String nameOf(String spec) {
    return spec.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  /** Returns a whole number from {@code min} to {@code max}. */
  public long whole(String key, long byDefault, long min, long max) {
    BigDecimal value = number(key, BigDecimal.valueOf(byDefault), min, max);
    if (value.stripTrailingZeros().scale() > 0) {
      throw mistake(key + " must be a whole number");
    }
    return value.longValue();
  }

  /** Returns a number from {@code min} to {@code max}. */
  public double decimal(String key, double byDefault, long min, long max) {
    return number(key, BigDecimal.valueOf(byDefault), min, max).doubleValue();
  }

  /** Refuses any parameter that was not read with {@link #whole} or {@link #decimal}. */
  public void requireAllKnown() {
    for (String key : given.keySet()) {
      if (!known.contains(key)) {
        String choices = known.isEmpty() ? "it takes none" : "it takes " + String.join(", ", known);
        throw mistake("unknown parameter '" + key + "'; " + choices);
      }
    }
  }

  private BigDecimal number(String key, BigDecimal byDefault, long min, long max) {
    known.add(key);
    String text = given.get(key);
    if (text == null) {
      return byDefault;
    }
    if (text.matches("-?[0-9]*\\.?[0-9]+")) {
      BigDecimal value = new BigDecimal(text);
      if (value.compareTo(BigDecimal.valueOf(min)) >= 0
          && value.compareTo(BigDecimal.valueOf(max)) <= 0) {
        return value;
      }
    }
    throw mistake(key + " must be a number from " + min + " to " + max + ", not '" + text + "'");
  }

  private BadInputException mistake(String cause) {
    return new BadInputException(spec + ": " + cause);
  }
}
