# The same tests from another compiler, on the plain vectors of a processor without AVX.
BASELINE_ARCH = $(if $(filter x86_64,$(shell uname -m)),-march=x86-64)

NEEDS_test-portable := lua build test clang
test-portable: | packages
	@$(MAKE) BUILD=$(BUILD)/portable KEEP_GENERATED=yes CC=clang ARCH=$(BASELINE_ARCH) \
	  CFLAGS='-O2 -Werror' test-unit test-cli

.PHONY: test-portable
