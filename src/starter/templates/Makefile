# Each target is one call of lib/buflab.jar, which compiles your classes when they have changed.
# README.md gives the same commands without make.

JAVA    = java -XX:+UseSerialGC $(JAVA_OPTS)
BUFLAB  = $(JAVA) -jar lib/buflab.jar

# Testing is over in a moment, so most of its time is starting: it uses the quick JIT alone, and an
# archive of the classes that it loads. Without the archive it is only slower.
ARCHIVE = build/classes.jsa
QUICK   = $(JAVA) -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xlog:disable
TESTER  = $(QUICK) -XX:SharedArchiveFile=$(ARCHIVE) -Dbuflab.archive=$(ARCHIVE) -jar lib/buflab.jar

# Values reach Java through the environment, so that no shell sees the * and ! of STEPS.
SETTINGS = ONLY STEPS TRACE POLICY FRAMES TOP HTML
unexport $(SETTINGS) ARGS
$(foreach name,$(SETTINGS),$(eval export BUFLAB_$(name) := $$(value $(name))))
word_of = $(if $(value $1),$2 "$$BUFLAB_$1")
POOL    = $(call word_of,POLICY,--policy) $(call word_of,FRAMES,--frames)
PAGE    = $(call word_of,HTML,--html)

.PHONY: bufmgr test bmtest policytest bhrtest explain run sim quiz query btree submit clean help jdk
.NOTPARALLEL:

bufmgr submit help: jdk
	@$(BUFLAB) $@

test bmtest policytest: jdk $(ARCHIVE)
	@$(TESTER) $@ $(call word_of,ONLY)

bhrtest: jdk $(ARCHIVE)
	@$(TESTER) $@ $(POOL)

explain: jdk $(ARCHIVE)
	@$(TESTER) $@ $(POOL) $(PAGE) $(value ARGS) -- "$${BUFLAB_STEPS:-a b c a d b a}"

run sim: jdk
	@$(BUFLAB) $@ $(call word_of,TRACE) $(POOL) $(call word_of,TOP,--top) $(PAGE) $(value ARGS)

quiz: jdk
	@$(BUFLAB) $@ $(POOL) $(value ARGS)

query btree: jdk
	@$(BUFLAB) $@ $(POOL) $(PAGE) $(or $(value ARGS),--help)

clean:
	rm -rf build submission.zip

$(ARCHIVE): lib/buflab.jar
	@mkdir -p build && $(QUICK) -XX:ArchiveClassesAtExit=$@.$$$$ -cp $< student.WarmUp >/dev/null 2>&1 \
	  && mv -f $@.$$$$ $@ 2>/dev/null || rm -f $@.$$$$

jdk:
	@command -v java >/dev/null || { echo 'buflab: java was not found; install a JDK, version 17 or later, and put it on your PATH' >&2; exit 2; }
