# The HTML pages, tried in a real browser. Needs chromium and chromedriver on the PATH.

BROWSER_CP := build/browser:$(TEST_CP):lib/browser/*

.PHONY: page-checks

lib/browser/.fetched: pom.xml
	@rm -rf lib/browser
	@$(MVN) -Pbrowser dependency:copy-dependencies -DincludeScope=provided -DoutputDirectory=lib/browser >&2
	@touch $@

# Selenium is to download no driver and send no statistics.
page-checks: export SE_OFFLINE = true
page-checks: export SE_AVOID_STATS = true
page-checks: all build/tests/.compiled lib/browser/.fetched ## try the HTML pages in Chromium; screenshots go to build/screenshots
	@rm -rf build/browser && mkdir -p build/browser
	@$(JAVAC) -cp '$(BROWSER_CP)' -d build/browser tests/browser/*.java
	@java $(COLLECTOR) -XX:TieredStopAtLevel=1 -ea -cp '$(BROWSER_CP)' kit.Runner PageCheck '$(ONLY)'
