package judge.runtime;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Stand-ins for the JDK's methods of the same names. The {@link Rewriter} makes a student's code
 * call these instead. So a submission sees the same time and random numbers in every run, cannot
 * read the tests' settings, and fails a test instead of looping for ever or ending the JVM. This
 * class is public for the rewritten classes, and serves one thread at a time.
 */
@SuppressWarnings({"unused", "MissingJavadocMethod", "DoNotCallSuggester"}) // as in the JDK
public final class JdkStandIns {
  /** Far more turns of loops than any call needs in the largest pool that is tested. */
  private static final int MAX_TURNS_A_CALL = 10_000_000;

  /** The lower limit after an endless loop, since shrinking will meet that loop many times. */
  private static final int TURNS_AFTER_A_LOOP = 300_000;

  private static final long START_MILLIS = 1_700_000_000_000L;
  private static final int READINGS_A_MILLISECOND = 1000;
  private static final int MAX_NANOS_A_READING = 1 << 20;

  private static final Luck LUCK = new Luck();
  private static final StaticFields STATICS = new StaticFields();
  private static long nanos;
  private static long millisReadings;
  private static long turnsPerCall = MAX_TURNS_A_CALL;
  private static long turnsLeft = MAX_TURNS_A_CALL;

  /** Whether a test has called {@link #allow}. Then {@link #enter} does not renew the turns. */
  private static boolean rationed;

  /** The source of all chance, which notes whether it was asked. */
  private static final class Luck extends Random {
    private boolean asked;

    Luck() {
      super(0);
    }

    @Override
    protected int next(int bits) {
      asked = true;
      return super.next(bits);
    }
  }

  /** Ends a call that would never return. */
  public static final class EndlessLoop extends Stop {
    EndlessLoop() {
      super("this loop does not end", "loops for ever");
    }
  }

  /** Ends a call that would have ended the JVM. */
  public static final class Exit extends Stop {
    Exit(int status) {
      super("your code called exit(" + status + ")", "calls exit");
    }
  }

  private JdkStandIns() {}

  /** Restarts the time, the random numbers and the turns, for a new test or a new pool. */
  public static void reset() {
    restartTimeAndLuck();
    turnsLeft = MAX_TURNS_A_CALL;
    turnsPerCall = MAX_TURNS_A_CALL;
    rationed = false;
  }

  /** Makes the time and the random numbers that follow the same as after a reset. */
  public static void restartTimeAndLuck() {
    LUCK.setSeed(0);
    LUCK.asked = false;
    nanos = 0;
    millisReadings = 0;
  }

  /** Gives the static fields of the rewritten classes their first values again. */
  public static void resetStatics() {
    STATICS.reset(type -> true);
  }

  /** Allows this many calls and turns of loops in all, until the next allowance or reset. */
  public static void allow(long turns) {
    turnsLeft = turns;
    rationed = true;
  }

  /** Returns whether the time of day was read more than once since the last reset. */
  public static boolean sawTimestamps() {
    return millisReadings > 1;
  }

  /**
   * Returns whether, since the last reset, the code used what differs from one real run to the
   * next.
   */
  public static boolean sawLuck() {
    return LUCK.asked || millisReadings > 0;
  }

  /** Counts a call of a method by which the kit enters a student's class. */
  public static void enter() {
    if (!rationed) {
      turnsLeft = turnsPerCall;
    }
    turn();
  }

  /** Counts any other call, or one turn of a loop. */
  public static void turn() {
    if (--turnsLeft < 0) {
      turnsPerCall = TURNS_AFTER_A_LOOP;
      throw new EndlessLoop();
    }
  }

  /** Is called by the static initializer that the {@link StaticResetter} gives to a class. */
  public static void initialized(Class<?> type) {
    if (type.getClassLoader() instanceof PolicyLoader loader) {
      loader.statics.add(type);
    } else {
      STATICS.add(type);
    }
  }

  public static void exit(int status) {
    throw new Exit(status);
  }

  public static void exit(Runtime runtime, int status) {
    exit(status);
  }

  public static void halt(Runtime runtime, int status) {
    exit(status);
  }

  /** Never gives the same time twice, and is irregular enough to serve as a seed. */
  public static long nanoTime() {
    nanos += 1 + LUCK.nextInt(MAX_NANOS_A_READING);
    return nanos;
  }

  /** Gives many steps the same time, as the real clock does. */
  public static long currentTimeMillis() {
    return START_MILLIS + millisReadings++ / READINGS_A_MILLISECOND;
  }

  public static Calendar getInstance() {
    return new Calendar.Builder().setInstant(currentTimeMillis()).build();
  }

  /** Gives a clock to each {@code now()} of {@code java.time}. */
  public static Clock clock() {
    return Clock.fixed(Instant.ofEpochMilli(currentTimeMillis()), ZoneOffset.UTC);
  }

  /** Gives a seed to a generator that was made without one. */
  public static long seed() {
    return LUCK.nextLong();
  }

  public static double random() {
    return LUCK.nextDouble();
  }

  public static void shuffle(List<?> list) {
    Collections.shuffle(list, LUCK);
  }

  public static int nextInt(ThreadLocalRandom random) {
    return LUCK.nextInt();
  }

  public static int nextInt(ThreadLocalRandom random, int bound) {
    return LUCK.nextInt(bound);
  }

  public static int nextInt(ThreadLocalRandom random, int origin, int bound) {
    return LUCK.nextInt(origin, bound);
  }

  public static double nextDouble(ThreadLocalRandom random) {
    return LUCK.nextDouble();
  }

  public static @Nullable String getProperty(String key) {
    return getProperty(key, null);
  }

  public static @Nullable String getProperty(String key, @Nullable String otherwise) {
    return key.equals("line.separator") ? System.lineSeparator() : otherwise;
  }

  public static boolean getBoolean(String key) {
    return false;
  }

  public static @Nullable Integer getInteger(String key) {
    return null;
  }

  public static Integer getInteger(String key, int otherwise) {
    return otherwise;
  }

  public static Integer getInteger(String key, Integer otherwise) {
    return otherwise;
  }

  public static @Nullable Long getLong(String key) {
    return null;
  }

  public static Long getLong(String key, long otherwise) {
    return otherwise;
  }

  public static Long getLong(String key, Long otherwise) {
    return otherwise;
  }
}
