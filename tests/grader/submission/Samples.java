package grader.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import bufmgr.LRU;
import bufmgr.MRU;
import compile.JavaSources;
import grader.build.Build;
import grader.build.BuildProblem;
import grader.build.Selection;
import grader.rubric.Rubric;
import input.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Makes submissions. Files are given as name, content, name, content; a content is text or bytes.
 */
public final class Samples {
  public static final String LRU = solution("LRU");
  public static final String MRU = solution("MRU");
  public static final String CLOCK = solution("Clock");

  /** A statement that never ends, and in which no loop is the student's own. */
  public static final String HANG_IN_THE_JDK =
      "java.util.stream.LongStream.range(0, Long.MAX_VALUE).sum();";

  private Samples() {}

  public static String solution(String name) {
    return Text.read(Path.of("src/bufmgr", name + ".java"));
  }

  /** Returns a class in which some statements run first in a method. */
  public static String with(String source, String method, String statements) {
    int body = source.indexOf('{', source.indexOf(" " + method + "(")) + 1;
    return source.substring(0, body) + " " + statements + source.substring(body);
  }

  /** Returns a class with more members. */
  public static String plus(String source, String members) {
    return source.substring(0, source.lastIndexOf('}')) + members + "\n}\n";
  }

  /** Returns a class as the starter has it. */
  public static String stub(String name) {
    return """
        package bufmgr;
        public class NAME extends Replacer {
          public NAME(BufMgr bufmgr) { super(bufmgr); }
          public int pickVictim() { throw new UnsupportedOperationException("TODO: NAME.pickVictim"); }
        }
        """
        .replace("NAME", name);
  }

  /** Returns the three right policies, and then other files, which may replace them. */
  public static Object[] policiesAnd(Object... files) {
    Map<Object, Object> all = new LinkedHashMap<>();
    all.putAll(Map.of("LRU.java", LRU, "MRU.java", MRU, "Clock.java", CLOCK));
    for (int i = 0; i < files.length; i += 2) {
      all.put(files[i], files[i + 1]);
    }
    return all.entrySet().stream()
        .flatMap(e -> List.of(e.getKey(), e.getValue()).stream())
        .toArray();
  }

  public static Path folder(Path folder, Object... files) {
    try {
      Files.createDirectories(folder);
      for (int i = 0; i < files.length; i += 2) {
        Path file = folder.resolve((String) files[i]);
        Files.createDirectories(file.getParent());
        Files.write(file, bytes(files[i + 1]));
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] zip(Object... files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < files.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) files[i]));
        zip.write(bytes(files[i + 1]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Submission submission(Object... files) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < files.length; i += 2) {
      texts.put((String) files[i], (String) files[i + 1]);
    }
    return new Submission("student-01", texts, List.of(), "", List.of());
  }

  /** Compiles and checks in this JVM. None of the submission's code runs. */
  public static Build build(Rubric rubric, Submission submission) {
    return Build.of(
        new Selection(rubric, submission.files()),
        submission,
        texts -> Optional.of(JavaSources.compile(texts)));
  }

  /** Returns why a class was not built, or an empty text. */
  public static String problem(Build build, String assigned) {
    return build.problemOf(assigned).map(BuildProblem::message).orElse("");
  }

  private static byte[] bytes(Object content) {
    return content instanceof byte[] bytes ? bytes : ((String) content).getBytes(UTF_8);
  }
}
