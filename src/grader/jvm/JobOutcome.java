package grader.jvm;

import grader.rubric.Grade;
import java.util.List;
import java.util.stream.Stream;
import judge.FailureReport;

/**
 * The result of a {@link Job}.
 *
 * @param spent whether the JVM is dead, stuck or short of memory, so that it must be replaced
 * @param values what the {@link JobKind} returns
 */
public record JobOutcome(
    Grade.Status status,
    FailureReport failure,
    String printed,
    boolean spent,
    List<String> values) {
  private static final int FIXED_FIELDS = 9;

  /** Returns the message that takes this outcome to the parent. */
  List<String> toMessage() {
    Stream<String> fixed =
        Stream.of(
            status.name(),
            failure.preface(),
            failure.story(),
            failure.mistake(),
            failure.replay(),
            failure.junit(),
            failure.unwritten(),
            printed,
            Boolean.toString(spent));
    return Stream.concat(fixed, values.stream()).toList();
  }

  static JobOutcome fromMessage(List<String> fields) {
    return new JobOutcome(
        Grade.Status.valueOf(fields.get(0)),
        new FailureReport(
            fields.get(1),
            fields.get(2),
            fields.get(3),
            fields.get(4),
            fields.get(5),
            fields.get(6)),
        fields.get(7),
        Boolean.parseBoolean(fields.get(8)),
        fields.stream().skip(FIXED_FIELDS).toList());
  }
}
