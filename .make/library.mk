# libeulbfs, static and shared. Both come from one object, in which only the header's names are global.
OBJCOPY ?= objcopy
SONAME := libeulbfs.so.0
LIBRARY := $(BUILD)/libeulbfs.a $(BUILD)/$(SONAME)

library: $(LIBRARY)

$(BUILD)/libeulbfs.o: $(call objects_of,$(wildcard runtime/api/*.c)) $(ARCHIVE)
	$(call brief,link,$@) $(CC) -r -nostdlib $^ -o $@ && \
	  $(OBJCOPY) --wildcard --keep-global-symbol='eulbfs_*' $@

$(BUILD)/libeulbfs.a: $(BUILD)/libeulbfs.o
	$(call brief,archive,$@) rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/$(SONAME): $(BUILD)/libeulbfs.o
	$(LINK) -shared -Wl,-soname,$(SONAME)

$(BUILD)/eulbfs.pc: FORCE
	@mkdir -p $(@D) && printf '%s\n' $(call quoted,libdir=$(LIBDIR)) \
	  $(call quoted,includedir=$(INCLUDEDIR)) '' 'Name: eulbfs' \
	  'Description: Simulates liquids that freeze' 'Version: $(VERSION)' \
	  'Requires.private: $(LIBRARIES)' 'Cflags: -I$${includedir}' \
	  'Libs: -L$${libdir} -leulbfs' $(call quoted,Libs.private: $(if $(NAMED_LIBRARIES),$(LDFLAGS) $(NAMED_LIBRARIES) )-fopenmp -ldl -lm) > $@

.PHONY: library
