package report.grade;

import grader.rubric.Grade;
import java.io.StringWriter;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import report.Table;

/** Grades in the XML that CI servers read: a suite for each submission. */
final class JUnitXml {
  private final XMLStreamWriter xml;

  private JUnitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(List<Grade> grades) {
    StringWriter text = new StringWriter();
    try {
      new JUnitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).write(grades);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void write(List<Grade> grades) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    int tests = grades.stream().mapToInt(grade -> grade.results().size()).sum();
    int failures = grades.stream().mapToInt(JUnitXml::failures).sum();
    start("testsuites", "tests", tests, "failures", failures);
    for (Grade grade : grades) {
      suite(grade);
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void suite(Grade grade) throws XMLStreamException {
    String name = grade.submission();
    int tests = grade.results().size();
    start("testsuite", "name", name, "tests", tests, "failures", failures(grade), "errors", 0);
    start("properties");
    start("property", "name", "score", "value", GradeSheet.scoreOf(grade, grade));
    xml.writeEndElement();
    start("property", "name", "max_score", "value", grade.maxScore());
    xml.writeEndElement();
    xml.writeEndElement();
    for (Grade.Result result : grade.results()) {
      String driver = "graded." + result.test().driver();
      start("testcase", "name", result.test().name(), "classname", driver);
      if (!result.passed()) {
        start(
            grade.isGraded() ? "failure" : "skipped",
            "message",
            result.message().lines().findFirst().orElse(""));
        xml.writeCharacters(Feedback.details(result));
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
    start("system-out");
    xml.writeCharacters(Feedback.remarks(grade));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  /** The tests of a submission that is not graded are skipped. */
  private static int failures(Grade grade) {
    return grade.isGraded() ? grade.failed() : 0;
  }

  /** Opens an element on a new line. Its attributes are given as name, value, name, value. */
  private void start(String element, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(
          attributes[i].toString(), Feedback.printable(Table.show(attributes[i + 1])));
    }
  }
}
