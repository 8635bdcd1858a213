package report.html;

import input.BadInputException;
import java.util.List;
import lab.explain.Explanation;
import lab.explain.Explanation.Check;
import report.ExplainReport;

/** The page of {@code explain --html}, which steps forward and back through an explanation. */
public final class ExplainPage {
  private static final int MAX_FRAMES = 64;
  private static final int MAX_STEPS = 1000;

  private ExplainPage() {}

  /** Returns the file's text. */
  public static String html(Explanation explanation) {
    if (explanation.frames() > MAX_FRAMES || explanation.rows().size() > MAX_STEPS) {
      throw new BadInputException(
          "--html draws at most " + MAX_FRAMES + " frames and " + MAX_STEPS + " steps");
    }
    record Data(Explanation explanation, List<String> steps) {}
    List<String> steps = explanation.rows().stream().map(row -> row.step().toString()).toList();
    HtmlPage page =
        new HtmlPage(ExplainReport.heading(explanation))
            .style("explain.css")
            .text(ExplainReport.rule(explanation))
            .figure("stepper", new Data(explanation, steps), "explain.js");
    Check check = explanation.check();
    if (check != null && check.verdict().contains("\n")) {
      page.code(check.verdict());
    } else if (check != null) {
      page.text(check.verdict());
    }
    return page.table("Every step", ExplainReport.table(explanation))
        .text(ExplainReport.key(explanation))
        .text(ExplainReport.totals(explanation))
        .html();
  }
}
