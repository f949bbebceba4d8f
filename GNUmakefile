# `make help` lists the targets; docs/building.md describes them and the variables.
# Only the command line sets these: other programs put such names in the environment.
BUILD = build
ARCH = -march=native
$(foreach name,only scripts suites tier jobs files model mode stepper precision baseline V $(if $(filter-out 0 1,$(MPI)),MPI), \
  $(if $(filter environment,$(origin $(name))),$(eval $(name) :=)))
LUA ?= luajit
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
INSTALL_PACKAGES ?= yes

GOALS := $(or $(MAKECMDGOALS),all)
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
MAKEFLAGS += --no-builtin-rules --no-print-directory
# Several goals, as in `make clean all`, are meant to happen in order.
ifeq ($(MAKELEVEL)$(words $(GOALS))$(filter -j%,$(MAKEFLAGS)),01)
MAKEFLAGS += -j$(CORES)
endif

# pkg-config may be installed during this run, so it is asked on first use.
# A library that it does not know is linked by name, and found through CPPFLAGS and LDFLAGS.
LINK_luajit := -lluajit-5.1
LINK_libpng := -lpng
LINK_zlib := -lz
LINK_hdf5 := -lhdf5
# Debian's `hdf5` is the parallel one wherever that is installed, and would bring its own MPI.
LIBRARIES = $(eval LIBRARIES := $(shell for name in luajit libpng zlib hdf5-serial; do \
  $(PKG_CONFIG) $$name && echo $$name; done || { $(PKG_CONFIG) hdf5 && echo hdf5; }))$(LIBRARIES)
NAMED_LIBRARIES = $(foreach name,$(filter-out $(LIBRARIES:-serial=),luajit libpng zlib hdf5),$(LINK_$(name)))
ask_pkg_config = $(if $(LIBRARIES),$(shell $(PKG_CONFIG) $(1) $(LIBRARIES)))
LIBRARY_FLAGS = $(eval LIBRARY_FLAGS := \
  $(patsubst -I%,-isystem %,$(call ask_pkg_config,--cflags)))$(LIBRARY_FLAGS)
# Constants of an enum are plain ints in C, and name counts here; new clangs judge them as C++ does.
# And `omp simd` is a hint, which a processor without AVX may not be able to take.
CLANG_WARNINGS := -Wno-enum-float-conversion -Wno-enum-enum-conversion -Wno-pass-failed
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
  -Wmissing-prototypes -Wvla -Wformat=2 -Wundef \
  $(if $(findstring clang,$(shell $(CC) --version 2>&1)),$(CLANG_WARNINGS))
ALL_CPPFLAGS = -I. -D_XOPEN_SOURCE=700 $(LIBRARY_FLAGS) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -fopenmp -ffp-contract=fast -fno-math-errno -fPIC \
  -fno-semantic-interposition $(ARCH) $(WARNINGS) $(CFLAGS)
ALL_LDLIBS = $(call ask_pkg_config,--libs) $(NAMED_LIBRARIES) -ldl -lm $(LDLIBS)

lua_files_under = $(foreach entry,$(wildcard $(1:=/*)), \
  $(filter %.lua,$(entry)) $(call lua_files_under,$(entry)))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))
quoted = '$(subst ','\'',$(1))'
# Writes $(1) to the target unless it holds that already, so that only a change rebuilds.
record = mkdir -p $(@D) && printf '%s\n' $(call quoted,$(1)) > $@.new && \
  if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi
# `make V=1` shows whole commands.
brief = $(if $(V),,@echo '$(1) $(2)' &&)
COMPILE = $(call brief,compile,$<) $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@
LINK = $(call brief,link,$@) $(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) \
  $(ALL_LDLIBS) -o $@

PROGRAM := $(BUILD)/eulbfs
ARCHIVE := $(BUILD)/runtime.a
MAIN := runtime/cli/main.c
MPI_SOURCE := runtime/parallel/launch_mpi.c
SOURCES := $(filter-out $(MAIN) $(MPI_SOURCE), \
  $(sort $(wildcard runtime/*/*.c generated/*.c tests/reference/*.c)))
UNIT_SOURCES := $(sort $(wildcard tests/unit/*.c))
BENCH_SOURCES := $(sort $(wildcard tests/bench/*.c))
GENERATOR_INPUTS := $(sort $(call lua_files_under,gen model))
EMBEDDED := $(sort $(wildcard cases/*.lua runtime/*/*.lua runtime/kernels/*.h runtime/output/page/*) \
  $(GENERATOR_INPUTS))

all: $(PROGRAM)
ifeq ($(origin case),command line)
	$(PROGRAM) run $(call quoted,$(or $(wildcard cases/$(case).lua),$(case))) \
	  $(foreach setting,$(set),--set $(call quoted,$(setting)))
else ifeq ($(origin set),command line)
	$(error set= needs a case, as in: make case=film set="cells=100")
endif

$(BUILD)/flags: FORCE | packages
	@$(call record,$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(LDFLAGS) $(LDLIBS))

# Removing a file changes no date, so the lists are prerequisites too.
$(BUILD)/file-list: FORCE
	@$(call record,$(SOURCES) $(UNIT_SOURCES) $(BENCH_SOURCES) $(EMBEDDED))

$(BUILD)/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/embedded_files.c: $(EMBEDDED) $(BUILD)/file-list | packages
	$(call brief,embed,$@) $(LUA) gen/embed.lua $(EMBEDDED) > $@

$(BUILD)/embedded_files.o: $(BUILD)/embedded_files.c $(BUILD)/flags
	$(COMPILE)

$(ARCHIVE): $(call objects_of,$(SOURCES)) $(BUILD)/embedded_files.o
	$(call brief,archive,$@) rm -f $@ && $(AR) rcs $@ $^

$(PROGRAM): $(call objects_of,$(MAIN)) $(ARCHIVE)
	$(LINK)

# The groups of .make/packages.sh that the goals need; a goal not named here needs a build.
NEEDS_generate := lua
NEEDS_lint-generated := lua
packages:
	@INSTALL_PACKAGES=$(INSTALL_PACKAGES) CC=$(call quoted,$(CC)) LUA=$(call quoted,$(LUA)) \
	  PKG_CONFIG=$(call quoted,$(PKG_CONFIG)) MPICC=$(call quoted,$(MPICC)) \
	  USER_FLAGS=$(call quoted,$(CPPFLAGS) $(LDFLAGS)) \
	  sh .make/packages.sh $(if $(filter 1,$(MPI)),mpi) \
	  $(sort $(foreach goal,$(GOALS),$(or $(NEEDS_$(goal)),lua build)))

generate: | packages
	@LUA=$(call quoted,$(LUA)) sh .make/generate.sh always $(BUILD)/generated.mk $(GENERATOR_INPUTS)

# Make starts again once it has remade an included file, and then sees new files in generated/.
# Linting must see generated/ as it was committed.
NEVER_GENERATE := clean help generate uninstall dist lint lint-%
ifneq ($(filter-out $(NEVER_GENERATE),$(GOALS)),)
ifeq ($(findstring n,$(filter-out --%,$(firstword -$(MAKEFLAGS))))$(KEEP_GENERATED),)
include $(BUILD)/generated.mk
$(BUILD)/generated.mk: FORCE | packages
	@LUA=$(call quoted,$(LUA)) sh .make/generate.sh changed $@ $(GENERATOR_INPUTS)
endif
endif

clean:
	rm -rf $(BUILD)

help:
	@cat .make/help.txt

include .make/checks.mk .make/library.mk .make/install.mk .make/python.mk .make/mpi.mk \
  .make/gallery.mk

.PHONY: all packages generate clean help FORCE
.DELETE_ON_ERROR:
-include $(wildcard $(BUILD)/*.d $(foreach top,generated runtime/* tests/*,$(BUILD)/$(top)/*.d))
