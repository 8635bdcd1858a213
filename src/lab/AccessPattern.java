package lab;

import java.util.List;

/**
 * Which pages a workload asked for, and when. Of a long workload, it holds a random sample.
 *
 * @param frames the pool size that the steps were made for, or 0 if they are the same for any
 * @param requests how many requests the workload made
 * @param sample the requests in order of time; all of them, if they are few
 */
public record AccessPattern(int frames, long requests, List<Request> sample) {
  /** A request for a page. The first has the time 0. */
  public record Request(long time, String page) {}
}
