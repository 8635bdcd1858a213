package lab;

import java.util.Arrays;
import trace.Op;

/** Steps in parallel arrays. One thread fills a batch, and then many simulations read it. */
final class Batch {
  private static final Op[] OPS = Op.values();

  private final byte[] ops;
  private final int[] pids;
  private final long[] lines;
  private int size;
  private boolean endsWithFlush;

  Batch(int capacity) {
    ops = new byte[capacity];
    pids = new int[capacity];
    lines = new long[capacity];
  }

  /** Makes a copy that has no room to spare. */
  Batch(Batch other) {
    size = other.size;
    endsWithFlush = other.endsWithFlush;
    ops = Arrays.copyOf(other.ops, size);
    pids = Arrays.copyOf(other.pids, size);
    lines = Arrays.copyOf(other.lines, size);
  }

  int size() {
    return size;
  }

  int capacity() {
    return ops.length;
  }

  Op op(int step) {
    return OPS[ops[step]];
  }

  int pid(int step) {
    return pids[step];
  }

  long line(int step) {
    return lines[step];
  }

  /** Adds a step whose page is still to be set, and returns its index. */
  int add(Op op, long line) {
    ops[size] = (byte) op.ordinal();
    lines[size] = line;
    return size++;
  }

  void setPid(int step, int pid) {
    pids[step] = pid;
  }

  boolean endsWithFlush() {
    return endsWithFlush;
  }

  void endWithFlush() {
    endsWithFlush = true;
  }

  void clear() {
    size = 0;
    endsWithFlush = false;
  }
}
