# The model's input filter and picture path as vectorisable C, for sim/engine/. Read after hls.mk.
# The path's blocks are those whose headers its own leads to.
PATH_HEADERS := $(shell $(CC) -MM -MG -Icmodel cmodel/colour/picture_path.h 2>/dev/null)
PATH_SOURCES := $(filter $(PATH_HEADERS:.h=.c),$(MODEL_SOURCES))
COMPOSITE := --fix i_s_video=0 --leave separate --leave chroma_store
NO_SECAM := --fix i_secam=0 --leave secam
PIXELS := $(addprefix --stream ,o_luma o_chroma o_active o_pixel)
WHOLE_LINE := --aligned i_tick $(addprefix --stream ,i_adc_b i_resampling i_remodulating i_active) $(PIXELS)
BODY := --aligned i_tick $(COMPOSITE) $(patsubst %,--fix i_%=1,resampling remodulating active) \
        --stream o_luma --stream o_chroma
# Anywhere in a line; in the picture of a composite signal; both again for SECAM; and between lines.
path_line := $(WHOLE_LINE) $(NO_SECAM)
path_body := $(BODY) $(NO_SECAM)
path_secam_line := $(WHOLE_LINE) --fix i_secam=1
path_secam_body := $(BODY) --fix i_secam=1
path_rest := --fix i_tick=$$(sed -n 's/^TICK_LAST = //p' spec/ports.toml) \
             --fix i_resampling=0 --fix i_active=0 --stream i_adc_b $(PIXELS)
PATH_BATCHES := $(patsubst %,$(GEN)/path_%.h,line body secam_line secam_body rest)

$(GEN)/path_blocks.c: $(PATH_SOURCES) $(MODEL_HEADERS) $(GEN)/roms.h
	@printf '#include "%s"\n' $(PATH_SOURCES:cmodel/%=%) > $@

$(PATH_BATCHES): $(GEN)/%.h: $(GEN)/path_blocks.c $(HLS) mk/model_batches.mk
	@$(HLS) -Icmodel -I$(GEN) $< --top picture_path --batch $* -o $@ --stream i_sample $($*) \
	    --counter i_now --fix i_port_write=0 --late line_ram.i_data \
	    $(addprefix --call ,ram256x16 line_ram rom_sine rom_interpolation)

$(GEN)/filter.h: cmodel/front/input_filter.c $(MODEL_HEADERS) $(HLS) mk/model_batches.mk
	@$(HLS) -Icmodel $< --batch filter -o $@ $(addprefix --stream ,i_adc_a i_adc_b o_selected o_smooth o_flat)

$(GEN)/batches.chosen: always
	$(call remember,$(HAVE_HLS))
$(GEN)/path_batches.h: $(if $(HAVE_HLS),$(PATH_BATCHES))
$(GEN)/filter_batches.h: $(if $(HAVE_HLS),$(GEN)/filter.h)
$(GEN)/path_batches.h $(GEN)/filter_batches.h: $(GEN)/batches.chosen
	@$(if $(HAVE_HLS),printf '#include "%s"\n' $(notdir $(filter %.h,$^)) > $@; echo '#define HAVE_BATCHES' >> $@,\
	    echo 'LLVM 14 was not found, so decoding will be slower: see docs/hls.md.'; : > $@)

$(GEN)/engine_parts.h: $(MODEL_SOURCES) $(SPEC) scripts/make_engine_parts.py
	@mkdir -p $(@D)
	@$(PYTHON) scripts/make_engine_parts.py $@

built_from = $(BUILD)/obj/$(1).o $(BUILD)/sanitized/$(1).o $(BUILD)/tidy/$(1).c.ok
$(call built_from,sim/engine/model_path): $(GEN)/path_batches.h
$(call built_from,sim/engine/model_front): $(GEN)/filter_batches.h
$(call built_from,sim/engine/model_writes) $(call built_from,sim/engine/model_program): $(GEN)/engine_parts.h
# A batch leaves rubbish in the bits that nothing reads.
$(call built_from,sim/engine/model_path) $(call built_from,sim/engine/model_front): private CFLAGS += -fwrapv
