package cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import input.BadInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import model.GradedFailure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Chooses the subcommand, and turns whatever goes wrong into one line and an exit status. */
@Command(
    name = "buflab",
    description =
        "A buffer manager course kit: a simulator, a grader and real clients of the pool.",
    mixinStandardHelpOptions = true,
    footer = "%nbuflab COMMAND --help shows a command's options and an example.")
public final class Main {
  public static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  private static Map<String, Supplier<Subcommand>> subcommands() {
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("sim", SimCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("quiz", QuizCommand::new);
    commands.put("query", QueryCommand::new);
    commands.put("btree", BTreeCommand::new);
    commands.put("grade", GradeCommand::new);
    return commands;
  }

  /** Runs the command and exits. */
  public static void main(String[] args) {
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*"); // slow to load
    System.exit(run(Terminal.ofProcess(), args));
  }

  /** Runs the command, and returns its exit status. */
  public static int run(Terminal terminal, String... args) {
    try {
      CommandLine line = commandLine(args);
      StringWriter help = new StringWriter();
      line.setOut(new PrintWriter(help)).setErr(new PrintWriter(terminal.err(), true, UTF_8));
      ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        terminal.print(help.toString());
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        line.usage(line.getErr());
        return BAD_INPUT;
      }
      Subcommand chosen = parsed.subcommand().commandSpec().commandLine().getCommand();
      chosen.run(terminal);
      return 0;
    } catch (Exception | OutOfMemoryError e) {
      return report(terminal, e);
    }
  }

  private static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    line.setCommandName(System.getProperty("buflab.command", "buflab")); // a starter has its own
    Map<String, Supplier<Subcommand>> commands = subcommands();
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().removeIf(name -> !name.equals(args[0])); // each one costs start-up time
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    String number = Main.class.getPackage().getImplementationVersion();
    String version = "buflab " + Objects.requireNonNullElse(number, "(not from its jar)");
    line.getCommandSpec().version(version);
    line.getSubcommands().values().forEach(command -> command.getCommandSpec().version(version));
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  /** Says what went wrong, and returns the exit status. */
  public static int report(Terminal terminal, Throwable problem) {
    Optional<String> unwritten = GradedFailure.unwrittenIn(problem);
    if (unwritten.isPresent()) {
      return say(terminal, unwritten.get() + " is not written yet", BAD_INPUT);
    }
    if (problem instanceof ParameterException usage) {
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      return say(terminal, problem.getMessage() + " (see " + command + " --help)", BAD_INPUT);
    }
    if (problem instanceof BadInputException || problem instanceof InvalidPathException) {
      return say(terminal, String.valueOf(problem.getMessage()), BAD_INPUT);
    }
    if (problem instanceof UncheckedIOException) {
      return say(terminal, String.valueOf(problem.getMessage()), FAILED);
    }
    if (problem instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      String fix = "ask for fewer frames or runs, or give Java more, as in JAVA_OPTS=-Xmx8g";
      return say(terminal, "out of memory with " + megabytes + " MB; " + fix, FAILED);
    }
    problem.printStackTrace(terminal.err());
    return FAILED;
  }

  private static int say(Terminal terminal, String message, int status) {
    terminal.notice("buflab: " + message);
    return status;
  }
}
