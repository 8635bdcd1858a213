package grader.jvm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** How the grader and its child JVMs talk: a message is a list of texts, sent as one line. */
final class Wire {
  private Wire() {}

  static String encode(List<String> message) {
    StringBuilder line = new StringBuilder();
    for (String text : message) {
      line.append(Base64.getEncoder().encodeToString(text.getBytes(UTF_8))).append(',');
    }
    return line.toString();
  }

  static List<String> decode(String line) {
    List<String> message = new ArrayList<>();
    for (int start = 0, end; (end = line.indexOf(',', start)) != -1; start = end + 1) {
      message.add(new String(Base64.getDecoder().decode(line.substring(start, end)), UTF_8));
    }
    return message;
  }

  /** Returns a class file as a text with one character for each byte. */
  static String text(byte[] classFile) {
    return new String(classFile, ISO_8859_1);
  }

  static byte[] classFile(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
