PREFIX ?= /usr/local
DIST   := build/dist/buflab-$(VERSION)

# The shell does not expand the ~ in PREFIX=~/.local when that is one quoted word.
prefix = $(call quote,$(DESTDIR)$(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(shell echo $(call quote,$(PREFIX)) | cut -c2-),$(PREFIX)))

.PHONY: install dist

# What is shipped. The launchers find the jar from where they lie, so the tree can be moved.
$(DIST)/bin/buflab: build/buflab.jar bin/buflab bin/buflab.cmd README.md $(wildcard docs/* examples/* licenses/*)
	@rm -rf $(DIST) && mkdir -p $(DIST)/bin $(DIST)/lib/buflab $(DIST)/share/buflab
	@cp -R build/buflab.jar build/lib $(DIST)/lib/buflab/
	@cp -R README.md docs examples licenses $(DIST)/share/buflab/
	@cp bin/buflab.cmd bin/buflab $(DIST)/bin/
	@chmod -R u+w,a+rX $(DIST) && chmod a+x $@

install: $(DIST)/bin/buflab ## PREFIX/bin/buflab; PREFIX= is /usr/local unless given
	@umask 022 && mkdir -p $(prefix)/bin $(prefix)/lib $(prefix)/share && \
	  rm -rf $(prefix)/bin/buflab $(prefix)/lib/buflab $(prefix)/share/buflab && \
	  cp -R $(DIST)/lib/buflab $(prefix)/lib/ && cp -R $(DIST)/share/buflab $(prefix)/share/ && \
	  cp $< $(prefix)/bin/
	@umask 022 && $(call archive,../../bin/buflab,$(prefix)/lib/buflab)
	@echo Installed $(prefix)/bin/buflab

dist: $(DIST)/bin/buflab ## build/dist/buflab-<version>.zip
	@java -cp build/buflab.jar starter.Generate dist $(DIST)
