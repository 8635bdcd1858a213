# PIT on package bufmgr and the policies from papers; docs/mutation.md has the method. What students write must be killed by the
# tests that grade it, so there are five runs.
MUTATION := build/mutation
MUTATORS := STRONGER,INLINE_CONSTS,EXPERIMENTAL_MEMBER_VARIABLE
ASSIGNED_POLICIES := bufmgr.Clock,bufmgr.LRU,bufmgr.MRU
ASSIGNED_RULES    := clock,lru,mru
PAPER_POLICIES    := policies.LRUK,policies.TwoQ,policies.ARC,policies.LIRS,policies.SIEVE,policies.S3FIFO
PAPER_RULES       := lru-k,2q,arc,lirs,sieve,s3-fifo
# These methods serve explain, and are not in the stubs.
SHOWING           := queues,lambda$$queues$$*,uses,lambda$$uses$$*

.PHONY: mutation

$(MUTATION)/lib/.fetched: pom.xml
	@$(NEED_MAVEN)
	@rm -rf $(MUTATION)/lib
	@$(MVN) -Pmutation dependency:copy-dependencies -DoutputDirectory=$(MUTATION)/lib \
	  -DincludeGroupIds=org.pitest,org.ow2.asm,net.sf.jopt-simple,org.apache.commons >&2
	@touch $@

# $(call pit,report's name,classes,tests,the policies that they test,more options)
pit = echo 'mutating: $(1)' >&2; rm -rf $(MUTATION)/$(1); \
  nice java $(COLLECTOR) -XX:TieredStopAtLevel=1 -cp '$(MUTATION)/lib/*' \
    org.pitest.mutationtest.commandline.MutationCoverageReport \
    --classPath "$$(echo build/classes lib/*.jar | tr ' ' ,)" --sourceDirs src \
    --targetClasses '$(2)' --targetTests '$(3)' $(5) --mutators $(MUTATORS) \
    --timeoutConst 10000 --outputFormats CSV --reportDir $(MUTATION)/$(1) \
    --jvmArgs -Dbuflab.plain=true,-Xmx512m,-XX:+UseSerialGC,-XX:TieredStopAtLevel=1 \
    --argLine -Dbuflab.policies=$(4) \
    > $(MUTATION)/$(1).log 2>&1 || { tail -20 $(MUTATION)/$(1).log >&2; exit 1; }

mutation: all $(MUTATION)/lib/.fetched ## PIT on what can be assigned, with the graded tests alone; takes minutes
	@$(call pit,manager,bufmgr.BufMgr,graded.BMTest,)
	@$(call pit,policies,$(ASSIGNED_POLICIES),graded.PolicyTest,$(ASSIGNED_RULES))
	@$(call pit,papers,$(PAPER_POLICIES),graded.PolicyTest,$(PAPER_RULES),--excludedMethods '$(SHOWING)' --threads 2)
	@$(call pit,ledger,bufmgr.Ledger*,graded.BHRTest,)
	@$(call pit,provided,bufmgr.*,graded.*Test,$(ASSIGNED_RULES),--excludedClasses $(ASSIGNED_POLICIES))
	@java tests/kit/Survivors.java config/equivalent-mutants.txt $(addprefix $(MUTATION)/,manager policies papers ledger provided)
