package diskmgr;

import java.util.BitSet;

/** Which pages of a file are allocated: one bit per page. */
final class AllocationMap {
  private final String fileName;
  private final int capacity;
  private final BitSet allocated;
  private int count;

  /** No page below this one is free, so filling a file does not search it again and again. */
  private int lowestFree;

  AllocationMap(String fileName, int capacity, BitSet allocated) {
    this.fileName = fileName;
    this.capacity = capacity;
    this.allocated = allocated;
    this.count = allocated.cardinality();
  }

  /** Returns the first page of the lowest free run of that size. */
  int firstFit(int runSize) {
    checkRunSize(runSize);
    lowestFree = allocated.nextClearBit(lowestFree);
    int first = lowestFree;
    while (runSize <= capacity - first) {
      int taken = runSize == 1 ? -1 : allocated.nextSetBit(first);
      if (taken == -1 || taken - first >= runSize) {
        return first;
      }
      first = allocated.nextClearBit(taken);
    }
    throw new FileFullException(fileName, runSize, capacity - count, capacity);
  }

  /** Marks a run as in use or as free. All its pages must be in the opposite state now. */
  void mark(int first, int runSize, boolean inUse) {
    allocated.set(first, first + runSize, inUse);
    count += inUse ? runSize : -runSize;
    lowestFree = Math.min(lowestFree, first);
  }

  boolean isAllocated(int page) {
    return allocated.get(page);
  }

  int count() {
    return count;
  }

  BitSet slice(int from, int length) {
    return allocated.get(from, from + length);
  }

  void checkInRange(int first, int runSize) {
    checkRunSize(runSize);
    if (first < 0 || runSize > capacity - first) {
      throw new BadPageNumberException(
          fileName, first < 0 ? first : Math.max(first, capacity), capacity);
    }
  }

  void checkAllocated(int first, int runSize) {
    checkInRange(first, runSize);
    for (int page = first; page < first + runSize; page++) {
      if (!allocated.get(page)) {
        throw new PageNotAllocatedException(fileName, page);
      }
    }
  }

  private void checkRunSize(int runSize) {
    if (runSize < 1) {
      throw new BadRunSizeException(fileName, runSize);
    }
  }
}
