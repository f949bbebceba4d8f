# Tests, linters, validation and benchmarks.

$(foreach goal,test test-unit test-lua test-exact test-cli test-models sanitize, \
  $(eval NEEDS_$(goal) := lua build test))
$(foreach goal,lint lint-format lint-tidy lint-lua lint-warnings format, \
  $(eval NEEDS_$(goal) := lua build test lint mpi))

## Tests

# `make test-lua only=NAME` runs the scripts whose names start with NAME; so do the others.
test: test-unit test-lua test-exact test-cli

# Tests keep the kernels that they compile out of the user's cache.
KERNEL_CACHE := $(abspath $(BUILD))/cache
test-unit test-exact test-cli test-models validate: export XDG_CACHE_HOME := $(KERNEL_CACHE)

$(BUILD)/unit-tests: $(call objects_of,$(UNIT_SOURCES)) $(ARCHIVE)
	$(LINK) $(shell $(PKG_CONFIG) --libs criterion)

# Criterion succeeds when it finds no test.
test-unit: $(BUILD)/unit-tests
	@$< $(if $(only),--filter '$(only)*',$(if $(suites),--filter '@($(suites))/*')) > $<.log 2>&1; status=$$?; cat $<.log; \
	  [ $$status -eq 0 ] && grep -q 'Tested: [1-9]' $<.log

test-lua: | packages
	@sh .make/run_tests.sh Lua '$(LUA)' '' $(sort $(wildcard tests/lua/$(only)*_test.lua))

# On these grids the compiler would take longer than the runs.
test-exact: $(PROGRAM)
	@printf '#!/bin/sh\nexec %s "$$@" -O0 -DVECTOR_PORTABLE\n' $(call quoted,$(CC)) > $(BUILD)/hasty-cc
	@chmod +x $(BUILD)/hasty-cc && CC=$(call quoted,$(abspath $(BUILD))/hasty-cc) \
	  $(LUA) tests/exact/main.lua $< $(BUILD)/exact $(call quoted,$(only))

# These compile many models of a user's own, which takes as long as all the others.
MODEL_TESTS := $(patsubst %,tests/cli/%_test.sh,models tutorial pieces gen old_models equilibria)
CLI_TESTS = $(filter-out $(if $(only),,$(MODEL_TESTS)),$(sort $(wildcard tests/cli/$(only)*_test.sh)))
END_TO_END = TESTS_AT_ONCE=$(CORES) sh .make/run_tests.sh End-to-end bash $(call quoted,$(abspath $<))

test-cli: $(PROGRAM)
	@$(END_TO_END) $(or $(scripts:%=tests/cli/%_test.sh),$(CLI_TESTS))

test-models: $(PROGRAM)
	@$(END_TO_END) $(MODEL_TESTS)

NEEDS_test-viewers := lua build viewers
test-viewers: $(PROGRAM)
	@sh .make/run_tests.sh Viewer bash $(call quoted,$(abspath $<)) \
	  $(sort $(wildcard tests/viewers/$(only)*_test.sh))

# The tests of input, output and memory. The others mostly take steps, and `tier=full` adds them.
SANITIZED := scripts='commands draw folder run tables' \
  suites='api|boxes|case_*|engine|measure_*|memory|mesh|output|patch|pictures|sandbox|shapes'
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
sanitize: | packages
	@ASAN_OPTIONS=abort_on_error=1:allocator_may_return_null=1 \
	  UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1:print_stacktrace=1 \
	  $(MAKE) BUILD=$(BUILD)/sanitize KEEP_GENERATED=yes KERNEL_CACHE=$(call quoted,$(KERNEL_CACHE)) \
	  CFLAGS='-O1 -g1 -fno-omit-frame-pointer $(SANITIZERS)' test-unit test-cli \
	  $(if $(only)$(filter full,$(tier)),,$(SANITIZED))

# Another compiler, and the plain vectors of a processor without AVX.
NEEDS_test-portable := lua build test clang
PORTABLE = $(MAKE) BUILD=$(BUILD)/portable KEEP_GENERATED=yes CC=clang CFLAGS='-O2 -Werror' \
  ARCH=$(if $(filter x86_64,$(shell uname -m)),-march=x86-64)
test-portable: | packages
	+@$(PORTABLE) test-unit test-cli $(if $(filter full,$(tier)),scripts='run resume', \
	  scripts=run suites='engine|precision|reference|solver|vector_*')

## Linters

# `make lint-tidy files="a.c b.c"` looks at those alone; so do lint-format and format.
HAND_WRITTEN_C := $(or $(files),$(wildcard runtime/*/*.[ch] tests/*/*.[ch]))

lint: lint-generated lint-format lint-lua lint-tidy lint-warnings
	@echo 'Lint: no findings'

lint-format: | packages
	@clang-format --dry-run --Werror $(HAND_WRITTEN_C)

format: | packages
	@clang-format -i $(HAND_WRITTEN_C)

lint-lua: | packages
	@luacheck --quiet --no-color $(wildcard cases gen model runtime tests)

# A few large functions would otherwise take most of the lint's time.
ANALYSIS_LIMIT := -Xclang -analyzer-config -Xclang max-nodes=40000
lint-tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(HAND_WRITTEN_C)))

$(BUILD)/tidy/%.ok: %.c $(wildcard .clang-tidy tests/*/.clang-tidy runtime/*/*.h tests/*/*.h) | packages
	@mkdir -p $(@D)
	$(call brief,clang-tidy,$<) clang-tidy --quiet $< -- $(ALL_CPPFLAGS) -std=c11 -fopenmp \
	  $(WARNINGS) $(ANALYSIS_LIMIT) > $@ 2>&1 || { $(if $(V),cat,grep -A2 'error:') $@; exit 1; }

lint-warnings: | packages
	@$(MAKE) BUILD=$(BUILD)/strict KEEP_GENERATED=yes CFLAGS='-O2 -Werror' objects

objects: $(call objects_of,$(MAIN) $(MPI_SOURCE) $(SOURCES) $(UNIT_SOURCES) $(BENCH_SOURCES))

lint-generated: | packages
	@rm -rf $(BUILD)/fresh && mkdir -p $(BUILD)/fresh/generated && cp -R gen model $(BUILD)/fresh
	@cd $(BUILD)/fresh && $(LUA) gen/main.lua > /dev/null
	@diff -rq generated $(BUILD)/fresh/generated || \
	  { echo 'generated/ is stale: run `make generate` and commit the result'; exit 1; }

## Validation and benchmarks

validate: $(PROGRAM)
	@$(LUA) tests/validation/main.lua program=$(PROGRAM) out=$(BUILD)/validate \
	  jobs=$(or $(jobs),$(CORES)) \
	  $(foreach option,tier only model mode stepper precision seeds, \
	    $(if $($(option)),$(call quoted,$(option)=$($(option)))))

validate-rk3:
	+@$(MAKE) validate stepper=rk3

# The validation's plots that docs/validation.md shows.
PLOTS := conduction/ice stefan/height impact/spread_diameter wave/amplitude
plots: $(PROGRAM)
	@$(MAKE) validate tier=quick only='$(subst /,,$(dir $(PLOTS)))'
	@mkdir -p docs/plots
	$(foreach plot,$(PLOTS),cp $(BUILD)/validate/$(plot).svg docs/plots/$(subst /,-,$(plot)).svg;)

$(BUILD)/eulbfs-bench: $(call objects_of,$(BENCH_SOURCES) $(MPI_SOURCE)) $(ARCHIVE)
	$(LINK) $(MPI_LIBS)

NEEDS_bench := lua build mpi
bench: $(BUILD)/eulbfs-bench $(PROGRAM)
	@$(if $(filter output ranks peers clock levels,$(only)),true,$< $(only))
	@$(if $(filter-out ranks,$(only)),true,. tests/mpi/this_machine.sh && "$$mpirun" -n 2 $<)
	@$(if $(filter-out output,$(only)),true,$(LUA) tests/bench/output.lua $(PROGRAM) $(BUILD)/bench)
	@$(if $(filter-out peers,$(only)),true,$(LUA) tests/bench/peers.lua $(PROGRAM) $(BUILD)/bench)
	@$(if $(filter levels,$(only)),$(LUA) tests/bench/levels.lua $(PROGRAM) $(BUILD)/bench $(tier))
	@$(if $(filter clock,$(only)),$(LUA) tests/bench/clock.lua $(PROGRAM) $(BUILD)/bench \
	  $(or $(baseline),rk3) $(tier))

.PHONY: test test-unit test-lua test-exact test-cli test-models \
  test-viewers test-portable sanitize validate \
  validate-rk3 plots bench objects format lint lint-format lint-lua lint-tidy lint-warnings lint-generated
