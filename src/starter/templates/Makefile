# Each target is one call of lib/buflab.jar, which compiles your classes when they have changed.
# README.md gives the same commands without make.

# Java refuses to start with two collectors, so the quick one is chosen only if you have named none.
JAVA_WORDS := $(subst ", ,$(JAVA_OPTS) $(JAVA_TOOL_OPTIONS) $(JDK_JAVA_OPTIONS) $(_JAVA_OPTIONS))
COLLECTOR  := $(if $(filter -XX:+Use%GC,$(JAVA_WORDS)),,-XX:+UseSerialGC)

# Without a locale that is installed, Java cannot open a path that has an accent.
ifneq ($(filter ANSI_X3% %ASCII locale:,$(shell locale charmap 2>&1 || echo ASCII)),)
export LC_ALL := C.UTF-8
endif

JAVA    = java $(COLLECTOR) $(JAVA_OPTS)
BUFLAB  = $(JAVA) -jar lib/buflab.jar

# Testing is over in a moment, so most of its time is starting: it uses the quick JIT alone, and an
# archive of the classes that it loads. Without the archive it is only slower.
ARCHIVE = build/classes.jsa
QUICK   = $(JAVA) -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xlog:disable
TESTER  = $(QUICK) -XX:SharedArchiveFile=$(ARCHIVE) -Dbuflab.archive=$(ARCHIVE) -jar lib/buflab.jar

# The archive is made in the background, after the first verdict, so that nobody waits for it.
MAKE_ARCHIVE = [ ! -d build ] || [ $(ARCHIVE).started -nt lib/buflab.jar ] || { touch $(ARCHIVE).started; \
  ($(QUICK) -XX:ArchiveClassesAtExit=$(ARCHIVE).part -cp lib/buflab.jar student.WarmUp \
  && mv -f $(ARCHIVE).part $(ARCHIVE)) </dev/null >/dev/null 2>&1 & }

# Values reach Java through the environment, so that no shell sees the * and ! of STEPS.
SETTINGS = ONLY STEPS CALLS TRACE POLICY FRAMES TOP HTML
unexport $(SETTINGS) ARGS
$(foreach name,$(SETTINGS),$(eval export BUFLAB_$(name) := $$(value $(name))))
word_of = $(if $(value $1),$2 "$$BUFLAB_$1")
POOL    = $(call word_of,POLICY,--policy) $(call word_of,FRAMES,--frames)
PAGE    = $(call word_of,HTML,--html)

.PHONY: bufmgr test junit replay bmtest policytest bhrtest explain run sim quiz query btree
.PHONY: submit clean help jdk
.NOTPARALLEL:

bufmgr submit help: jdk
	@$(BUFLAB) $@

test junit bmtest policytest: jdk
	@$(TESTER) $@ $(call word_of,ONLY); status=$$?; $(MAKE_ARCHIVE); exit $$status

replay: jdk
	@$(TESTER) $@ $(call word_of,CALLS)

bhrtest: jdk
	@$(TESTER) $@ $(POOL)

explain: jdk
	@$(TESTER) $@ $(POOL) $(PAGE) $(value ARGS) -- "$${BUFLAB_STEPS:-a b c a d b a}"

run sim: jdk
	@$(BUFLAB) $@ $(call word_of,TRACE) $(POOL) $(call word_of,TOP,--top) $(PAGE) $(value ARGS)

quiz: jdk
	@$(BUFLAB) $@ $(POOL) $(value ARGS)

query btree: jdk
	@$(BUFLAB) $@ $(POOL) $(PAGE) $(or $(value ARGS),--help)

clean:
	rm -rf build submission.zip

jdk:
	@command -v java >/dev/null || { echo 'buflab: java was not found; install a JDK, version 17 or later, and put it on your PATH' >&2; exit 2; }
