# Run by `npm run plugins`, from the project's folder, once it has generated the sources in $(GENERATED).
# VARIANT is linux, arm, windows, macos or sanitized.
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
else ifeq ($(VARIANT),macos)
# 13.3 is the first whose library prints a double. Clang has other warnings than GCC, and has never met this code.
UNIVERSAL := -arch arm64 -arch x86_64 -mmacosx-version-min=13.3
FLAGS += $(UNIVERSAL) -Xarch_x86_64 -msse4.1
WARNINGS := -Wall -Wextra
LINK := $(UNIVERSAL) -bundle -Wl,-dead_strip
EXPORTS :=
OTHER_SYSTEMS := %-windows.cpp %-x11.cpp
SYSTEM_OBJECTS := $(BUILD)/editor/view-macos.o
LIBRARIES := -framework Cocoa
else
FLAGS += -fPIC -pthread
LINK += -pthread
OTHER_SYSTEMS := %-windows.cpp
LIBRARIES := -lxcb
endif

ifeq ($(VARIANT),arm)
CC := aarch64-linux-gnu-gcc
CXX := aarch64-linux-gnu-g++
WARNINGS += -Wno-psabi
SYSTEM_OBJECTS := $(BUILD)/libxcb.so.1
LIBRARIES :=
endif

ifeq ($(VARIANT),sanitized)
# WebAssembly has no alignment rules, and this build keeps the module's bounds checks.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize=alignment -fno-sanitize-recover=all
FLAGS += -O1 -g1 $(SANITIZERS) -DSMOLDER_CHECKS_BOUNDS
LINK := -shared -pthread $(SANITIZERS)
EXPORTS :=
endif

MODULE := $(BUILD)/module.o
ifneq ($(filter x86_64-%linux-gnu x86_64-w64-% x86_64-%-linux,$(shell $(CC) -dumpmachine)),)
FLAGS += -msse4.1
ifneq ($(VARIANT),sanitized)
MODULE += $(BUILD)/fma.o
FLAGS += -DSMOLDER_HAS_FMA_MODULE
endif
endif

objects = $(patsubst plugin/%.cpp,$(BUILD)/%.o,$(filter-out $(OTHER_SYSTEMS),$(wildcard plugin/$(1)/*.cpp)))

.SECONDARY:
.SECONDEXPANSION:

$(BUILD)/Smolder.%: $(MODULE) $(call objects,core) $(call objects,editor) $$(call objects,$$*) $(SYSTEM_OBJECTS)
	$(CXX) $(LINK) $(EXPORTS) $^ $(LIBRARIES) -o $@

# At -O2, GCC 12 leaves its copies of the samples scalar.
$(BUILD)/core/engine.o: FLAGS += -ftree-vectorize -fvect-cost-model=dynamic -fno-trapping-math

$(BUILD)/%.o: plugin/%.cpp plugin/Makefile
	mkdir -p $(@D)
	$(CXX) -std=c++17 $(FLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/%.o: plugin/%.mm plugin/Makefile
	mkdir -p $(@D)
	$(CXX) -std=c++17 -fobjc-arc $(FLAGS) $(WARNINGS) -c $< -o $@

# Debian has no libxcb for its cross-compiler. The linker needs only its name and its symbols, so an empty one stands in.
$(BUILD)/libxcb.so.1: $(BUILD)/editor/view-x11.o
	aarch64-linux-gnu-nm --undefined-only --just-symbols $< | sed -n 's/^xcb_.*/void &(void) {}/p' | \
	  $(CC) -shared -fPIC -Wl,-soname,libxcb.so.1 -x c - -o $@

$(BUILD)/fma.o: $(GENERATED)/fma.c plugin/Makefile
	$(CC) $(FLAGS) -mavx2 -mfma -ffp-contract=fast $(FMA_EXTRA) -w -c $< -o $@

$(BUILD)/module.o: $(GENERATED)/module.c plugin/Makefile
	$(CC) $(FLAGS) -ffp-contract=off -w -c $< -o $@

$(BUILD)/%.d: ;
-include $(wildcard $(BUILD)/module.d $(BUILD)/fma.d $(BUILD)/*/*.d)
