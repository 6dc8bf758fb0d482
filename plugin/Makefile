# Run by `npm run plugins`, from the project's folder, once it has generated the sources in $(GENERATED).
# VARIANT is linux, windows or sanitized.
GENERATED := .cache/plugin/generated
BUILD := .cache/plugin/$(VARIANT)

# The module's C includes its runtime by its bare name, and a trap is an exception that passes through it.
INCLUDES := -Iplugin -isystem $(GENERATED) -iquote plugin/core
FLAGS := -O2 -DNDEBUG -fexceptions -fvisibility=hidden -ffunction-sections -fdata-sections -MD $(INCLUDES)
# VST3's tables hold functions of every type.
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Werror -Wno-cast-function-type
LINK := -shared -s -Wl,--gc-sections
EXPORTS := -Wl,--no-undefined,--version-script=plugin/exports.map

ifeq ($(VARIANT),windows)
CC := x86_64-w64-mingw32-gcc-posix
CXX := x86_64-w64-mingw32-g++-posix
LINK += -static
OTHER_SYSTEMS := %-posix.cpp %-x11.cpp
LIBRARIES := -lgdi32
EXPORTS := -Wl,--exclude-all-symbols
# GCC does not align the stack for AVX on Windows.
FMA_EXTRA := -mprefer-vector-width=128 -Wa,-muse-unaligned-vector-move
else
FLAGS += -fPIC -pthread
LINK += -pthread
OTHER_SYSTEMS := %-windows.cpp
LIBRARIES := -lxcb
endif

ifeq ($(VARIANT),sanitized)
# WebAssembly has no alignment rules, and this build keeps the module's bounds checks.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize=alignment -fno-sanitize-recover=all
FLAGS += -O1 -g1 $(SANITIZERS) -DSMOLDER_CHECKS_BOUNDS
LINK := -shared -pthread $(SANITIZERS)
EXPORTS :=
endif

MODULE := $(BUILD)/module.o
ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine)),)
FLAGS += -msse4.1
ifneq ($(VARIANT),sanitized)
MODULE += $(BUILD)/fma.o
FLAGS += -DSMOLDER_HAS_FMA_MODULE
endif
endif

objects = $(patsubst plugin/%.cpp,$(BUILD)/%.o,$(filter-out $(OTHER_SYSTEMS),$(wildcard plugin/$(1)/*.cpp)))

.SECONDARY:
.SECONDEXPANSION:

$(BUILD)/Smolder.%: $(MODULE) $(call objects,core) $(call objects,editor) $$(call objects,$$*)
	$(CXX) $(LINK) $(EXPORTS) $^ $(LIBRARIES) -o $@

# At -O2, GCC 12 leaves its copies of the samples scalar.
$(BUILD)/core/engine.o: FLAGS += -ftree-vectorize -fvect-cost-model=dynamic -fno-trapping-math

$(BUILD)/%.o: plugin/%.cpp plugin/Makefile
	mkdir -p $(@D)
	$(CXX) -std=c++17 $(FLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/fma.o: $(GENERATED)/fma.c plugin/Makefile
	$(CC) $(FLAGS) -mavx2 -mfma -ffp-contract=fast $(FMA_EXTRA) -w -c $< -o $@

$(BUILD)/module.o: $(GENERATED)/module.c plugin/Makefile
	$(CC) $(FLAGS) -ffp-contract=off -w -c $< -o $@

$(BUILD)/%.d: ;
-include $(wildcard $(BUILD)/module.d $(BUILD)/fma.d $(BUILD)/*/*.d)
