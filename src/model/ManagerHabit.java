package model;

/** Something legal that a caller or a policy may do, which must not disturb the manager. */
public enum ManagerHabit {
  /** The caller changes each {@code PageId} once the call has returned. */
  CHANGES_IDS("After each call the caller changes the PageId that it passed or got."),
  /** The caller passes one {@code Page} to every pin, and one array to every {@code PIN_MEMCPY}. */
  REUSES_PAGE("The caller passes the same Page to every pin."),
  /** The policy writes its own values in {@code state}, as classic ones do. */
  OVERWRITES_STATE("Between calls the policy writes values of its own in each frame's state."),
  /** The program has another pool, on a disk of its own. */
  SECOND_POOL("Another BufMgr, on another disk, has pinned its own page a."),
  /**
   * The caller copies one page to another: its {@code Page} still views the frame of its last pin.
   */
  KEEPS_VIEW("For PIN_MEMCPY and newPage the caller passes the Page of its last pin, unchanged."),
  /** The caller passes a {@code Page} of no bytes, as {@code pin} and {@code pinNew} do. */
  EMPTY_PAGE("The caller passes a Page of no bytes to each pin, as pin and pinNew do."),
  /** The pages are larger than {@code PAGE_SIZE}. */
  LARGE_PAGES("The disk's pages have 8192 bytes."),
  /**
   * The caller repeats a pin that is refused. That gets a test past a policy that gives up early.
   */
  ASKS_AGAIN("If a pin is refused, the caller makes the same call once more."),
  /** The pages include page 0, which a Minibase disk pins for itself. */
  FROM_PAGE_0("Page a is page 0 of the database."),
  /** The caller names a file by a new String each time. */
  NEW_STRINGS("Each call names the file by a new String, with the same text.");

  private final String description;

  ManagerHabit(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }
}
