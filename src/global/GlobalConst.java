package global;

/** The constants of the Minibase courses. Classes implement this to use the bare names. */
public interface GlobalConst {
  /** The bytes in a page, unless a disk is given another size. */
  int PAGE_SIZE = 1024;

  /** Another name for {@link #PAGE_SIZE}. */
  int MINIBASE_PAGESIZE = PAGE_SIZE;

  /** The page number that means "no page". An empty frame has it. */
  int INVALID_PAGEID = -1;

  /** Another name for {@link #INVALID_PAGEID}. */
  int INVALID_PAGE = INVALID_PAGEID;

  /** The pool size that classic drivers use: the property {@code minibase.frames}, or 50. */
  int NUMBUF = Integer.getInteger("minibase.frames", 50);

  /** Pin a page with the caller's bytes as its content, without reading the disk. */
  boolean PIN_MEMCPY = true;

  /** Pin a page and keep its content, which is read from the disk on a miss. */
  boolean PIN_DISKIO = false;

  /** Unpin a page that the caller has changed. */
  boolean UNPIN_DIRTY = true;

  /** Unpin a page that the caller has only read. */
  boolean UNPIN_CLEAN = false;
}
