package grader;

import grader.rubric.Grade;
import grader.rubric.Rubric;
import grader.submission.Submission;

/** Why a submission from another course gets no score. The message follows "Not graded:". */
final class NotGraded extends Exception {
  private final String api;
  private final String brief;

  /**
   * Makes a reason.
   *
   * @param api the title of the submission's API, or an empty text
   * @param brief a few words, for the grade sheet
   */
  NotGraded(String api, String brief, String message) {
    super(message);
    this.api = api;
    this.brief = brief;
  }

  Grade gradeOf(Rubric rubric, Submission submission) {
    return Grade.none(rubric, submission.name(), api, brief, String.valueOf(getMessage()))
        .noting(submission.notices());
  }
}
