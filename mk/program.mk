# build/jungle, and an archive of all of sim/, lib/, cli/ and the model's blocks, which tests link too.
PACKAGES := soxr sndfile flac libpng libcjson cairo zlib sqlite3 kissfft-float
# As system headers, so that the strict warnings judge only our own code.
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES) 2>/dev/null))
CPPFLAGS += $(PACKAGE_FLAGS)
TIDY_FLAGS += $(PACKAGE_FLAGS)
LDLIBS += $(shell pkg-config --libs $(PACKAGES) 2>/dev/null) -lm -pthread

# Without this, a missing library would show only as a header that the compiler cannot find.
.PHONY: have-packages
have-packages:
	@pkg-config --exists $(PACKAGES) 2>/dev/null && $(PYTHON) -c 'import pycparser' 2>/dev/null || { \
	    scripts/setup --tell scripts/needs/base.apt scripts/needs/program.apt && \
	    echo 'The build needs the Python module pycparser, and pkg-config must find $(PACKAGES).' >&2; false; }
$(GENERATED): | have-packages

SIM_SOURCES := $(filter-out cli/main.c cli/simulate/%,$(sort $(shell find sim lib cli -name '*.c')))
ARCHIVED := $(patsubst %.c,%.o,$(SIM_SOURCES) $(MODEL_SOURCES) $(PROGRAM_ROM))
COMMANDS := $(sort $(basename $(notdir $(wildcard cli/commands/*.c))))

# $(call remember,text) rewrites $@ only when the text changes.
remember = @mkdir -p $(@D); echo '$(1)' | cmp -s - $@ || echo '$(1)' > $@
HASH := \#
.PHONY: always
$(GEN)/command_list.h: always
	$(call remember,$(HASH)define JUNGLE_COMMANDS(X) $(foreach name,$(COMMANDS),X($(name))))
$(BUILD)/engines/chosen: always
	$(call remember,$(strip $(ENGINES)))
$(BUILD)/obj/cli/main.o $(BUILD)/sanitized/cli/main.o \
    $(BUILD)/tidy/cli/main.c.ok: $(GEN)/command_list.h

$(BUILD)/obj/sim.a: $(ARCHIVED:%=$(BUILD)/obj/%)
# The clock loops are slow under the sanitizers, so only their own suite takes them so.
CLOCK_LOOPS := $(filter sim/engine/model_%,$(ARCHIVED))
$(BUILD)/sanitized/sim.a: $(addprefix $(BUILD)/sanitized/,$(filter-out $(CLOCK_LOOPS),$(ARCHIVED))) \
    $(CLOCK_LOOPS:%=$(BUILD)/obj/%)
$(BUILD)/sanitized/tests/cosim/test_model_picture: $(CLOCK_LOOPS:%=$(BUILD)/sanitized/%)
$(BUILD)/obj/sim.a $(BUILD)/sanitized/sim.a:
	@rm -f $@
	@$(AR) rcsT $@ $^

# Links the objects and archives among a rule's prerequisites.
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LDLIBS) $(ENGINE_LIBS)
WITH_ENGINES = $(ENGINE_OBJECTS) $(BUILD)/engines/chosen

all: $(BUILD)/jungle
$(BUILD)/jungle: $(BUILD)/obj/cli/main.o $(BUILD)/obj/sim.a $(WITH_ENGINES)
	$(LINK)
	@$(if $(HAVE_VERILATOR),,echo 'Verilator was not found, so $@ lacks the rtl and hls engines.')

$(BUILD)/sanitized/jungle: $(BUILD)/sanitized/cli/main.o $(BUILD)/sanitized/sim.a $(WITH_ENGINES)
	$(LINK) $(SANITIZE)

# Their loops over samples are written for the vectoriser.
$(BUILD)/obj/lib/%.o $(BUILD)/obj/cli/capture/%.o $(BUILD)/obj/cli/analysis/%.o $(BUILD)/obj/cli/output/y4m.o \
    $(BUILD)/obj/cli/tbc/%.o $(BUILD)/obj/cli/output/tbc_file.o: \
    TUNING := -O3 -fno-math-errno -fno-trapping-math
# No sample there is infinite, so a complex product needs no care for that.
$(BUILD)/obj/cli/radio/%.o: TUNING := -O3 -fno-math-errno -fno-trapping-math -fcx-limited-range
# Packing neighbouring registers into vectors costs the model more than it saves.
$(BUILD)/obj/sim/engine/model_%.o: private TUNING := -O2 -fno-tree-vectorize
$(BUILD)/obj/sim/engine/model_path.o $(BUILD)/obj/sim/engine/model_front.o: private TUNING := -O3 -fno-tree-slp-vectorize
# One function holds the whole loop program, and tracking its variables would take minutes.
$(BUILD)/obj/sim/engine/model_program.o: private TUNING := -O1 -g1
# With its checks, the inlined model takes a minute to optimise fully.
$(BUILD)/sanitized/sim/engine/model_%.o: private CFLAGS += -O1 -g1
$(BUILD)/sanitized/sim/engine/model_path.o: private CFLAGS += -Og
