package model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The wider search behind an example: sequences on which a manager is compared with a model of the
 * rules. It runs after the test's own code. If both fail, the search is reported, since it can show
 * a shortest sequence and name the mistake. On a classic course's manager only the search runs.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Search.Several.class)
public @interface Search {
  /** The size of the pool. */
  int frames();

  /** How many pages each file starts with. */
  int pages() default 4;

  /** What is compared after each call, besides which calls are refused. */
  Watch[] watching() default {};

  /** What the caller or the policy does between the calls. */
  ManagerHabit[] despite() default {};

  /** The sequences, each for a pool of its own, in the notation of {@link ManagerCheck#run}. */
  String[] calls();

  /** Java puts repeated annotations in one of these. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Several {
    /** The searches, in order. */
    Search[] value();
  }
}
