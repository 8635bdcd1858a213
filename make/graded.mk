# The graded drivers, one at a time. They are in the jar, so only the small runner is compiled.
GRADED = java $(COLLECTOR) -XX:TieredStopAtLevel=1 $(JAVA_OPTS) -cp build/buflab.jar
property = $(if $(value $(2)),-D$(1)=$(call quote,$(value $(2))))

.PHONY: bmtest bhrtest policytest

bmtest: all ## the manager's graded tests
	@$(GRADED) tests/kit/Runner.java Test '^graded.BMTest$$'

bhrtest: all ## hit ratios and top pages, checked and printed; POLICY=MRU FRAMES=45 choose
	@$(GRADED) -Dminibase.policy=Clock,LRU,MRU $(call property,minibase.policy,POLICY) \
	  $(call property,minibase.frames,FRAMES) tests/kit/Runner.java Test '^graded.BHRTest$$'

policytest: all ## the policies' graded tests; POLICY=LRU,Clock chooses
	@$(GRADED) $(call property,buflab.policies,POLICY) tests/kit/Runner.java Test '^graded.PolicyTest$$'
