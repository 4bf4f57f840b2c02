# The C-to-Verilog compiler, and `make hls`, which compiles every block of the model with it.
HLS := $(BUILD)/jungle-hls
HLS_CLANG ?= $(firstword $(shell command -v clang-14))
LLVM_CONFIG ?= $(firstword $(shell command -v llvm-config-14))
LLVM_INCLUDE := $(if $(LLVM_CONFIG),$(shell $(LLVM_CONFIG) --includedir))
HAVE_HLS := $(and $(HLS_CLANG),$(wildcard $(LLVM_INCLUDE)/llvm-c/Core.h),\
                  $(shell pkg-config --exists glib-2.0 2>/dev/null && echo yes))
HLS_FLAGS = $(GLIB_CFLAGS) -isystem $(LLVM_INCLUDE) -DHLS_CLANG='"$(HLS_CLANG)"'
TIDY_FLAGS += $(HLS_FLAGS)

HLS_OBJECTS := $(if $(HAVE_HLS),$(patsubst %.c,%.o,$(wildcard hls/compiler/*.c)))
SANITIZED_HLS := $(BUILD)/sanitized/jungle-hls
$(BUILD)/obj/hls/%.o $(BUILD)/sanitized/hls/%.o: CPPFLAGS += $(HLS_FLAGS)
$(HLS): $(HLS_OBJECTS:%=$(BUILD)/obj/%)
$(SANITIZED_HLS): $(HLS_OBJECTS:%=$(BUILD)/sanitized/%)
$(SANITIZED_HLS): LDFLAGS += $(SANITIZE)
$(HLS) $(SANITIZED_HLS):
	@$(if $(HAVE_HLS),,echo 'jungle-hls needs clang 14, LLVM 14 and GLib: run make setup'; false)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(LLVM_CONFIG) --ldflags --libs) $(GLIB_LIBS)

PRIMITIVE_RTL := $(filter rtl/primitive/% $(GEN)/%,$(RTL_SOURCES))
hls_verilog_of = $(BUILD)/hls/jungle_$(basename $(notdir $(1))).v
HLS_BLOCKS := $(foreach source,$(MODEL_SOURCES),$(call hls_verilog_of,$(source)))
HLS_VERILOG := $(if $(HAVE_HLS),$(HLS_BLOCKS) $(PRIMITIVE_RTL))
MODEL_HEADERS := $(filter-out cmodel/loops/%,$(wildcard cmodel/*.h cmodel/*/*.h)) $(GEN)/spec.h \
                 $(GEN)/configuration.h

# A block sees only the ports of a ROM, so a change to the loop program compiles nothing again.
$(foreach source,$(MODEL_SOURCES),$(eval $(call hls_verilog_of,$(source)): $(source)))
$(HLS_BLOCKS): $(HLS) $(MODEL_HEADERS) $(GEN)/roms.h
	@mkdir -p $(@D)
	@$(HLS) -Icmodel -I$(GEN) $(filter %.c,$^) -o $@

.PHONY: hls
hls: $(HLS_BLOCKS) $(PRIMITIVE_RTL)
	@echo 'The blocks are in $(BUILD)/hls/. They use $(PRIMITIVE_RTL).'

# make hls-as-NAME: the same for another configuration, with the ROMs set to its program.
# $(call hls_as,configuration) is its Verilog.
hls_as = $(patsubst %,$(BUILD)/hls/$(1)/%,$(notdir $(HLS_BLOCKS)) jungle_roms.v) $(filter rtl/%,$(PRIMITIVE_RTL))
$(foreach name,$(OTHER_CONFIGURATIONS),$(foreach source,$(MODEL_SOURCES),\
    $(eval $(BUILD)/hls/$(name)/$(notdir $(call hls_verilog_of,$(source))): $(source))))
$(foreach name,$(OTHER_CONFIGURATIONS),$(addprefix $(BUILD)/hls/$(name)/,$(notdir $(HLS_BLOCKS)))): \
    $(HLS) $(MODEL_HEADERS) $(CONFIGURATION_HEADERS) $(GEN)/roms.h
	@mkdir -p $(@D)
	@$(HLS) -I$(GEN)/$(notdir $(@D)) -Icmodel -I$(GEN) $(filter %.c,$^) -o $@

$(BUILD)/hls/%/jungle_roms.v: $(GEN)/jungle_roms.v
	@mkdir -p $(@D)
	@sed 's/parameter PROGRAM = 0/parameter PROGRAM = $(PROGRAM.$*)/' $< > $@

.PHONY: $(OTHER_CONFIGURATIONS:%=hls-as-%)
$(foreach name,$(OTHER_CONFIGURATIONS),$(eval hls-as-$(name): $(call hls_as,$(name))))
$(OTHER_CONFIGURATIONS:%=hls-as-%): hls-as-%:
	@echo 'The blocks are in $(BUILD)/hls/$*/. They use $(filter rtl/%,$^).'

# The compiler needs nothing that is generated. If it waited for that, as other objects do, a parallel
# make would go through the wait again for each block of each design, which takes it very long.
$(BUILD)/obj/hls/%.o: hls/%.c
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@
