# The pictures of README.md and docs/tutorial.md, from the program's own frames and plots.
GALLERY := $(BUILD)/gallery
GALLERY_CASES := tin film sessile impact recalescence brine bubble bead fins solder
GALLERY_PICTURES := $(patsubst %,docs/gallery/%.png,$(GALLERY_CASES) wax)

# A picture is these frames side by side. Each is first cut as CUT_NAME says, in pixels of a frame.
FRAMES_tin := 0000 0003 0008 0014 0024
FRAMES_film := 0015
FRAMES_sessile := 0010 0020
FRAMES_impact := 0002 0020
FRAMES_recalescence := 0012 0013
FRAMES_brine := 0003 0010
FRAMES_bubble := 0010 0030
FRAMES_bead := 0003
FRAMES_fins := 0006
FRAMES_solder := 0013
FRAMES_wax := 0000 0002 0006 0014
# The time, over the middle of the phases' panel.
CUT_tin := \( -clone 0 -crop 420x56+10+0 \) \( -clone 0 -crop 420x250+198+100 \) -delete 0 -append \
  -bordercolor white -border 6x0
CUT_wax := -crop 660x420+0+0
WIDTH_tin := 1600
WIDTH_wax := 1400

NEEDS_gallery := lua build gallery
gallery: $(GALLERY_PICTURES) docs/gallery/wax_sweep.svg

$(GALLERY_PICTURES): docs/gallery/%.png: $(GALLERY)/%/summary.json FORCE
	$(call brief,draw,$@) convert $(foreach frame,$(FRAMES_$*), \
	  \( $(<D)/frame_$(frame).png $(CUT_$*) +repage \)) +append -resize $(or $(WIDTH_$*),640) $(<D).png
	@pngquant --force --strip --nofs --output $@ 128 $(<D).png

# What the plot's link in the sweep's page saves.
SAVE_PLOT := local link = io.read("*a"):match([[download="Freezing time.svg" href="[^,]*,([^"]*)]]) \
  assert(link, "the page has no plot of the freezing time") \
  print((link:gsub("%%(%x%x)", function(code) return string.char(tonumber(code, 16)) end)))
docs/gallery/wax_sweep.svg: $(GALLERY)/plate/sweep.html FORCE
	$(call brief,draw,$@) "$${CHROMIUM:-chromium}" --headless --disable-gpu --no-first-run \
	  --disable-background-networking --disable-component-update $$([ "$$(id -u)" != 0 ] || echo --no-sandbox) \
	  --user-data-dir=$(GALLERY)/browser --dump-dom $(call quoted,file://$(abspath $<)) \
	  2> $(GALLERY)/browser.log | \
	  $(LUA) -e '$(SAVE_PLOT)' > $(GALLERY)/plot.svg
	@cp $(GALLERY)/plot.svg $@

$(GALLERY_CASES:%=$(GALLERY)/%/summary.json): $(GALLERY)/%/summary.json: $(PROGRAM)
	$(call brief,run,$*) rm -rf $(@D) && $(PROGRAM) run cases/$*.lua --threads 1 --quiet --out $(@D)

$(GALLERY)/wax.lua: docs/tutorial.md
	@mkdir -p $(@D) && sed -n '/^-- wax.lua/,/^```$$/{/^```$$/!p}' $< > $@

$(GALLERY)/wax/summary.json: $(GALLERY)/wax.lua $(PROGRAM)
	$(call brief,run,wax) rm -rf $(@D) && $(PROGRAM) run $< --threads 1 --quiet --out $(@D)

$(GALLERY)/plate/sweep.html: $(GALLERY)/wax.lua $(PROGRAM)
	$(call brief,sweep,wax) rm -rf $(@D) && \
	  $(PROGRAM) sweep $< --set plate=15,25,35,45 --threads 1 --quiet --out $(@D)

.PHONY: gallery
