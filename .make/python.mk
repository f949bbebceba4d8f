# The Python package. It finds libeulbfs beside its own files.
PYTHON ?= /usr/bin/python3
PYTHONDIR ?= $(PREFIX)/lib/python3/dist-packages
PYTHON_FILES := $(wildcard runtime/python/eulbfs/*.py) runtime/python/eulbfs/py.typed
PYTHON_STAGE := $(BUILD)/python
NEEDS_wheel := lua build python
NEEDS_test-python := lua build python
NEEDS_lint-python := lint

install: install-python
install-python:
	install -d $(call staged,$(PYTHONDIR)/eulbfs) $(call staged,$(LIBDIR))
	install -m 644 $(PYTHON_FILES) $(call staged,$(PYTHONDIR)/eulbfs)
	ln -sfr $(call staged,$(LIBDIR)/$(SONAME)) $(call staged,$(PYTHONDIR)/eulbfs/$(SONAME))

uninstall: uninstall-python
uninstall-python:
	rm -f $(foreach file,$(notdir $(PYTHON_FILES)) $(SONAME),$(call staged,$(PYTHONDIR)/eulbfs/$(file)))
	@rm -rf $(call staged,$(PYTHONDIR)/eulbfs/__pycache__)
	@rmdir $(call staged,$(PYTHONDIR)/eulbfs) 2>/dev/null || true

wheel: $(BUILD)/$(SONAME)
	@rm -rf $(PYTHON_STAGE) $(BUILD)/wheel && mkdir -p $(PYTHON_STAGE)/eulbfs
	@cp runtime/python/pyproject.toml $(PYTHON_STAGE) && cp $(PYTHON_FILES) $< $(PYTHON_STAGE)/eulbfs
	@printf '[bdist_wheel]\nplat_name = linux_%s\n' "$$(uname -m)" > $(PYTHON_STAGE)/setup.cfg
	@$(PYTHON) -I -m build --wheel --no-isolation --outdir $(BUILD)/wheel $(PYTHON_STAGE) \
	  > $(PYTHON_STAGE).log 2>&1 || { cat $(PYTHON_STAGE).log; exit 1; }
	@ls $(BUILD)/wheel/*.whl

# The tests import what the wheel holds.
test-python: export XDG_CACHE_HOME := $(KERNEL_CACHE)
test-python: wheel $(PROGRAM)
	@$(PYTHON) -m zipfile -e $(BUILD)/wheel/*.whl $(PYTHON_STAGE)/site
	@PYTHONPATH=$(abspath $(PYTHON_STAGE))/site EULBFS=$(abspath $(PROGRAM)) MPLBACKEND=agg \
	  $(PYTHON) -B -m pytest -q -p no:cacheprovider tests/python $(if $(only),-k $(call quoted,$(only)))

lint: lint-python
lint-python: | packages
	@$(PYTHON) -I -m flake8 runtime/python tests/python
	@$(PYTHON) -I -m mypy --config-file runtime/python/pyproject.toml --cache-dir $(BUILD)/mypy \
	  runtime/python/eulbfs

.PHONY: install-python uninstall-python wheel test-python lint-python
