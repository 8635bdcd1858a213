package cli;

import picocli.CommandLine.Command;

/** A subcommand of {@code buflab}. Picocli sets its fields from the arguments before it runs. */
@Command(mixinStandardHelpOptions = true, sortOptions = false)
abstract class Subcommand {
  /** Does the work. If it throws, {@link Main#report} tells the user why. */
  abstract void run(Terminal terminal);
}
