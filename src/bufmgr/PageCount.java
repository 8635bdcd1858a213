package bufmgr;

import global.PageId;

/** How often one page was loaded and hit, in total. An eviction does not reset the counts. */
public record PageCount(PageId page, long loads, long hits) {}
