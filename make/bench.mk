BENCHES = $(basename $(notdir $(wildcard bench/*$(ONLY)*Bench.java)))

.PHONY: bench

build/bench/.compiled: $(wildcard bench/*.java) build/tests/.compiled
	@rm -rf build/bench/classes && mkdir -p build/bench/classes
	@$(JAVAC) -cp '$(TEST_CP)' -d build/bench/classes $(filter %.java,$^)
	@touch $@

bench: all build/bench/.compiled ## the benchmarks; ONLY=Sim picks one, CACHESIM=path adds libCacheSim
	@for bench in $(or $(BENCHES),$(error no benchmark matches ONLY=$(ONLY))); do \
	  echo "== $$bench"; \
	  java $(COLLECTOR) $(JAVA_OPTS) -Dcachesim="$(CACHESIM)" -cp 'build/bench/classes:$(TEST_CP)' bench.$$bench || exit; \
	  echo; \
	done
