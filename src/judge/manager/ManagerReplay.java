package judge.manager;

import static java.util.stream.Collectors.joining;

import input.BadInputException;
import input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import judge.PageName;
import judge.Shorthand;
import judge.manager.ManagerApi.Promise;
import judge.manager.ManagerRun.Finding;
import judge.manager.ManagerRun.Setup;
import model.ManagerHabit;
import model.Watch;

/**
 * Calls on a manager and their setup, as one line of text: {@code frames=1 watch=writes +a *a +b}.
 * The other settings are {@code files}, {@code pages}, {@code despite} and {@code policy}.
 */
public record ManagerReplay(Setup setup, List<ManagerCall> calls) {
  private static final int MAX_FRAMES = 5000;
  private static final Pattern SETTING = Pattern.compile("(?<!\\S)([a-z]+)=(\\S*)");

  /**
   * Returns the replay of a failed run. It watches only what went wrong, if that still shows it.
   */
  static ManagerReplay of(ManagerRun failed, Finding finding) {
    Setup narrow = failed.setup.watching(List.of(finding.watch()));
    boolean shows =
        narrow.equals(failed.setup)
            || new ManagerRun(narrow).play(failed.made).equals(Optional.of(finding));
    return new ManagerReplay(shows ? narrow : failed.setup, failed.made);
  }

  /** Reads a line. Unless it says what to watch, everything is watched. */
  public static ManagerReplay parse(ManagerApi api, String text) {
    Setup setup = Setup.of(api, 1).watching(List.of(Watch.values()));
    List<MatchResult> settings = SETTING.matcher(text).results().toList();
    if (settings.stream().noneMatch(setting -> setting.group(1).equals("frames"))) {
      throw new BadInputException("say how many frames and which calls, as in 'frames=1 +a *a +b'");
    }
    for (MatchResult setting : settings) {
      setup =
          switch (setting.group(1)) {
            case "frames" -> setup.sized(number(setting, MAX_FRAMES), setup.pages());
            case "pages" ->
                setup.sized(setup.frames(), number(setting, PageName.PAGES / 2 + MAX_FRAMES));
            case "files" -> setup.withFiles(number(setting, PageName.FILES));
            case "policy" -> setup.withPolicy(setting.group(2));
            case "watch" -> setup.watching(choices(setting, Watch.values()));
            case "despite" -> setup.despite(choices(setting, ManagerHabit.values()));
            default ->
                throw new BadInputException(
                    Text.quote(setting.group())
                        + " is no setting; there are frames, pages, files, watch and despite");
          };
    }
    List<ManagerCall> calls = ManagerCall.parse(SETTING.matcher(text).replaceAll(""));
    return new ManagerReplay(setup.reaching(calls), calls);
  }

  /** Makes the calls on the student's manager, and returns a table and a verdict. */
  public String show() {
    return ManagerStory.replay(setup, calls);
  }

  /** Makes the calls, and throws a {@code GradedFailure} if the manager breaks a rule. */
  public void check() {
    ManagerTrials.check(setup, calls);
  }

  /** Returns the last line of a failure. Students of a classic course have no starter. */
  String line() {
    return setup.promises(Promise.BOOKKEEPING)
        ? "Replay: make replay CALLS='" + text() + "'"
        : "Replay: buflab grade %s --replay '%s'"
            .formatted(System.getProperty("buflab.replayed", ". --rubric classic"), text());
  }

  String text() {
    List<String> words = new ArrayList<>(List.of("frames=" + setup.frames()));
    if (!setup.api().policy().isEmpty()) {
      words.add("policy=" + setup.api().policy());
    }
    if (setup.files() != Setup.FILES) {
      words.add("files=" + setup.files());
    }
    if (setup.pages() != Setup.PAGES) {
      words.add("pages=" + setup.pages());
    }
    if (setup.watched().size() < Watch.values().length) {
      words.add(
          "watch="
              + names(setup.watched().stream().sorted().skip(setup.watched().size() > 1 ? 1 : 0)));
    }
    if (!setup.habits().isEmpty()) {
      words.add("despite=" + names(setup.habits().stream()));
    }
    calls.forEach(call -> words.add(call.word()));
    return Shorthand.join(words);
  }

  private static int number(MatchResult setting, int most) {
    int number = setting.group(2).matches("[0-9]{1,9}") ? Integer.parseInt(setting.group(2)) : 0;
    if (number < 1 || number > most) {
      throw new BadInputException(
          setting.group(1) + " must be 1 to " + most + ", not " + Text.quote(setting.group(2)));
    }
    return number;
  }

  private static <E extends Enum<E>> List<E> choices(MatchResult setting, E[] all) {
    List<E> chosen = new ArrayList<>();
    for (String name : setting.group(2).split(",", -1)) {
      chosen.add(
          Stream.of(all)
              .filter(one -> names(Stream.of(one)).equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          setting.group(1)
                              + " takes "
                              + names(Stream.of(all))
                              + ", not "
                              + Text.quote(name))));
    }
    return chosen;
  }

  private static String names(Stream<? extends Enum<?>> values) {
    return values
        .map(one -> one.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .collect(joining(","));
  }
}
