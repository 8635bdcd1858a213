# RUBRIC= names a file of your own; ASSIGNMENT= one of the rubrics in handout/.
GENERATE = java $(COLLECTOR) -XX:TieredStopAtLevel=1 -cp build/buflab.jar starter.Generate \
  $@ $(call quote,$(or $(value RUBRIC),$(value ASSIGNMENT)))

.PHONY: starter autograder

starter: all ## the students' trees and zips, in build/starter; ASSIGNMENT=name or RUBRIC=file
	@$(GENERATE)

autograder: all ## the platforms' bundles, in build/autograder; ASSIGNMENT= (default policies) or RUBRIC=file
	@$(GENERATE)
