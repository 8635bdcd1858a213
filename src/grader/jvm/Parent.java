package grader.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The grader, as a child JVM sees it; {@link Child} is the other end. */
final class Parent {
  private final BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
  private final PrintStream output = System.err;
  private final BlockingQueue<List<String>> requests = new LinkedBlockingQueue<>();
  private final String password;

  /** Reserves the standard streams for messages, and tells the grader that this JVM has started. */
  Parent() throws IOException {
    password = input.readLine();
    System.setIn(InputStream.nullInputStream());
    System.setErr(System.out);
    Thread listener = new Thread(this::listen);
    listener.setDaemon(true);
    listener.start();
    send(List.of());
  }

  /** Ends this JVM, whatever its other threads are doing. */
  static void halt() {
    Runtime.getRuntime().halt(0);
  }

  List<String> receive() throws InterruptedException {
    return requests.take();
  }

  void send(List<String> message) {
    output.println("\n" + password + Wire.encode(message) + ";");
  }

  private void listen() {
    try {
      input.lines().forEach(line -> requests.add(Wire.decode(line)));
    } finally {
      halt();
    }
  }
}
