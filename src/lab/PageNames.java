package lab;

import com.carrotsearch.hppc.LongIntHashMap;
import diskmgr.DBFile;
import input.BadInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives a workload's pages, whatever their names, the page numbers 0, 1, 2 and so on, in order of
 * first use. The pool's tables are then as small as they can be, and busy pages lie close together.
 *
 * <p>One thread adds pages. Any thread may ask for the name of a page that it was handed.
 */
final class PageNames {
  /** Numbers below this are looked up in an array, of 16 MB at most, and the others by hashing. */
  private static final int SMALL = 1 << 22;

  // These hold a pid plus one, so that 0 means none.
  private int[] ofSmall = {};
  private final LongIntHashMap ofLarge = new LongIntHashMap();

  private final Map<String, Integer> ofName = new HashMap<>();
  private final Map<Integer, String> names = new ConcurrentHashMap<>();
  private volatile long[] numbers = new long[64];
  private int count;

  int pidOf(long number) {
    int known =
        number >= 0 && number < ofSmall.length ? ofSmall[(int) number] : ofLarge.get(number);
    return known != 0 ? known - 1 : add(number);
  }

  int pidOf(String name) {
    Integer pid = ofName.get(name);
    if (pid == null) {
      pid = nextPid();
      ofName.put(name, pid);
      names.put(pid, name);
    }
    return pid;
  }

  String nameOf(int pid) {
    String name = names.get(pid);
    return name != null ? name : Long.toUnsignedString(numbers[pid]);
  }

  /** Orders numbered pages by number, and after them named pages by name. */
  int compare(int pid, int other) {
    String name = names.get(pid);
    String otherName = names.get(other);
    if (name == null && otherName == null) {
      return Long.compareUnsigned(numbers[pid], numbers[other]);
    }
    if (name != null && otherName != null) {
      return name.compareTo(otherName);
    }
    return name == null ? -1 : 1;
  }

  private int add(long number) {
    int pid = nextPid();
    numbers[pid] = number;
    if (number >= 0 && number < SMALL) {
      if (number >= ofSmall.length) {
        ofSmall = Arrays.copyOf(ofSmall, 2 * Integer.highestOneBit((int) number | 1));
      }
      ofSmall[(int) number] = pid + 1;
    } else {
      ofLarge.put(number, pid + 1);
    }
    return pid;
  }

  private int nextPid() {
    if (count == DBFile.MAX_PAGES) {
      throw new BadInputException("a workload has at most " + count + " distinct pages");
    }
    if (count == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * count);
    }
    return count++;
  }
}
