package model;

import judge.manager.ManagerMistake;

/** What others do around a manager that is legal, and that must not disturb it. */
public enum ManagerHabit {
  /** The caller changes each {@code PageId} once the call has returned. */
  CHANGES_IDS(
      "After each call the caller changes the PageId that it passed or got.",
      ManagerMistake.ID_KEPT),
  /** The caller passes one {@code Page} to every pin, and one array to every {@code PIN_MEMCPY}. */
  REUSES_PAGE("The caller passes the same Page to every pin.", ManagerMistake.PAGE_KEPT),
  /** The policy writes its own values in {@code state}, as classic ones do. */
  OVERWRITES_STATE(
      "Between calls the policy writes values of its own in each frame's state.",
      ManagerMistake.STATE_READ),
  /** The program has another pool, on a disk of its own. */
  SECOND_POOL(
      "Another BufMgr, on another disk, has pinned its own page a.", ManagerMistake.STATIC_STATE);

  private final String description;
  private final ManagerMistake mistake;

  ManagerHabit(String description, ManagerMistake mistake) {
    this.description = description;
    this.mistake = mistake;
  }

  public String description() {
    return description;
  }

  /** Returns the mistake of a manager that fails only with this habit. */
  public ManagerMistake mistake() {
    return mistake;
  }
}
