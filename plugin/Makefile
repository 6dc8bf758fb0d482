# Run by `npm run plugins`, from the project's folder, once it has generated the sources in $(GENERATED).
# VARIANT is linux, windows or sanitized.
GENERATED := .cache/plugin/generated
BUILD := .cache/plugin/$(VARIANT)
DPF := $(GENERATED)/dpf

# The runtime must not map guard pages or install a signal handler in a host's process, nor use thread-local storage.
RUNTIME := -DWASM_RT_USE_MMAP=0 -DWASM_RT_SKIP_SIGNAL_RECOVERY=1 -DWASM_RT_NONCONFORMING_UNCHECKED_STACK_EXHAUSTION=1
INCLUDES := -Iplugin -isystem $(GENERATED) -isystem $(DPF)
FLAGS := -O2 -DNDEBUG -fvisibility=hidden -ffunction-sections -fdata-sections -MD $(RUNTIME) $(INCLUDES)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Werror
LINK := -shared -s -Wl,--gc-sections
exports = -Wl,--no-undefined,--version-script=plugin/exports.map

ifeq ($(VARIANT),windows)
CC := x86_64-w64-mingw32-gcc-posix
CXX := x86_64-w64-mingw32-g++-posix
LINK += -static
exports := -Wl,--exclude-all-symbols
# GCC does not align the stack for AVX on Windows.
FMA_EXTRA := -mprefer-vector-width=128 -Wa,-muse-unaligned-vector-move
else
FLAGS += -fPIC -pthread
LINK += -pthread
endif

ifeq ($(VARIANT),sanitized)
# WebAssembly has no alignment rules, and this build keeps the module's bounds checks.
SANITIZERS := -fsanitize=address,undefined -fno-sanitize=alignment -fno-sanitize-recover=all
FLAGS += -O1 -g1 $(SANITIZERS) -DSMOLDER_CHECKS_BOUNDS
LINK := -shared -pthread $(SANITIZERS)
# It runs the code for processors without FMA, which no other test would reach, and so compiles the module only once.
MODULE := module.o
exports := -Wl,--defsym=w2c_fma_process=w2c_engine_process
else
MODULE := module.o fma.o
endif

ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine)),)
FLAGS += -msse4.1
FMA := -mavx2 -mfma -ffp-contract=fast $(FMA_EXTRA)
endif

COMMON := $(addprefix $(BUILD)/,$(MODULE) wasm-rt-impl.o wasm-rt-mem-impl.o engine.o state.o processor.o)
TARGET_clap := -DDISTRHO_PLUGIN_TARGET_CLAP
TARGET_vst3 := -DDISTRHO_PLUGIN_TARGET_VST3
TARGET_lv2 := -DDISTRHO_PLUGIN_TARGET_LV2

.SECONDARY:

$(BUILD)/Smolder.%: $(BUILD)/plugin-%.o $(BUILD)/dpf-%.o $(COMMON)
	$(CXX) $(LINK) $(exports) $^ -o $@

# DPF writes an LV2's description from inside the plug-in. This program is that code, with a main function.
$(BUILD)/describe-lv2: plugin/describe-lv2.cpp $(BUILD)/plugin-lv2.o $(BUILD)/dpf-lv2.o $(COMMON)
	$(CXX) $(WARNINGS) -pthread $^ -o $@

$(BUILD)/plugin-%.o: plugin/plugin.cpp plugin/Makefile
	$(CXX) -std=c++17 $(FLAGS) $(WARNINGS) $(TARGET_$*) -c $< -o $@

$(BUILD)/dpf-%.o: $(DPF)/DistrhoPluginMain.cpp plugin/Makefile
	$(CXX) -std=c++17 $(FLAGS) -w $(TARGET_$*) -c $< -o $@

$(BUILD)/%.o: plugin/%.cpp plugin/Makefile
	$(CXX) -std=c++17 $(FLAGS) $(WARNINGS) -c $< -o $@

$(BUILD)/fma.o: $(GENERATED)/fma.c plugin/Makefile
	$(CC) $(FLAGS) $(FMA) -w -c $< -o $@

$(BUILD)/%.o: $(GENERATED)/%.c plugin/Makefile
	$(CC) $(FLAGS) -ffp-contract=off -w -c $< -o $@

$(BUILD)/%.d: ;
-include $(wildcard $(BUILD)/*.d)
