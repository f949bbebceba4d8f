# Installation and the source tarball. Cases, models and the generator are inside the program.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
DOCDIR ?= $(PREFIX)/share/doc/eulbfs

VERSION = $(shell sed -n 's/.*EULBFS_VERSION "\(.*\)"/\1/p' runtime/base/version.h)
TARBALL = $(BUILD)/eulbfs-$(VERSION).tar.gz
DISTRIBUTED := GNUmakefile README.md cases docs gen generated model runtime tests \
  .ci .clang-format .clang-tidy .flake8 .gitignore .luacheckrc .make
DOCUMENTS = $(wildcard README.md docs/*.md docs/*.png docs/*/*.*) $(filter model/%,$(GENERATOR_INPUTS))
staged = $(call quoted,$(DESTDIR)$(1))

install: $(PROGRAM) $(LIBRARY) $(BUILD)/eulbfs.pc
	install -d $(call staged,$(BINDIR)) $(call staged,$(MANDIR)/man1) \
	  $(call staged,$(LIBDIR)/pkgconfig) $(call staged,$(INCLUDEDIR))
	install -m 644 $(LIBRARY) $(call staged,$(LIBDIR))
	ln -sf $(SONAME) $(call staged,$(LIBDIR)/libeulbfs.so)
	install -m 644 $(BUILD)/eulbfs.pc $(call staged,$(LIBDIR)/pkgconfig)
	install -m 644 runtime/api/eulbfs.h $(call staged,$(INCLUDEDIR))
	install -m 755 $(PROGRAM) $(call staged,$(BINDIR)/eulbfs)
	install -m 644 docs/eulbfs.1 $(call staged,$(MANDIR)/man1/eulbfs.1)
	@for file in $(DOCUMENTS); do \
	  install -d $(call staged,$(DOCDIR))/"$$(dirname "$$file")" && \
	  install -m 644 "$$file" $(call staged,$(DOCDIR))/"$$file" || exit 1; \
	done

# Removes only what `install` wrote, then those of the documents' folders that are empty.
uninstall:
	rm -f $(call staged,$(BINDIR)/eulbfs) $(call staged,$(MANDIR)/man1/eulbfs.1)
	rm -f $(call staged,$(INCLUDEDIR)/eulbfs.h) $(foreach file,$(notdir $(LIBRARY)) libeulbfs.so \
	  pkgconfig/eulbfs.pc,$(call staged,$(LIBDIR)/$(file)))
	@rm -f $(foreach file,$(DOCUMENTS),$(call staged,$(DOCDIR)/$(file)))
	@rmdir $(foreach folder,$(wildcard docs/*/ model/*/) docs/ model/,$(call staged,$(DOCDIR)/$(folder))) \
	  $(call staged,$(DOCDIR)) 2>/dev/null || true

dist:
	@rm -rf $(BUILD)/dist && mkdir -p $(BUILD)/dist/eulbfs-$(VERSION)
	@cp -Rp $(wildcard $(DISTRIBUTED)) $(BUILD)/dist/eulbfs-$(VERSION)
	tar -czf $(TARBALL) -C $(BUILD)/dist eulbfs-$(VERSION)
	@rm -rf $(BUILD)/dist

NEEDS_test-install := lua build python
test-install: $(PROGRAM) $(LIBRARY)
	@sh .make/run_tests.sh Installation bash $(call quoted,$(BUILD)) \
	  $(sort $(wildcard tests/install/$(only)*_test.sh))

.PHONY: install uninstall dist test-install
