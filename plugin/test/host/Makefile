# The tests' host, in the same variants as the plug-in. Run from the project's folder, after `npm run plugins`.
BUILD := .cache/plugin/host
ALL_OBJECTS := $(patsubst plugin/test/host/%.cpp,%.o,$(wildcard plugin/test/host/*.cpp))
COMMON := $(filter-out window-%,$(ALL_OBJECTS))
OBJECTS := $(COMMON) window-x11.o
FLAGS := -std=c++17 -pthread -MD -Iplugin -isystem .cache/plugin/generated -Wall -Wextra -Wpedantic -Wshadow -Werror -Wno-cast-function-type
SANITIZERS := -fsanitize=address,undefined
LIBRARIES := -ldl -llilv-0 -lxcb
MINGW := x86_64-w64-mingw32-g++-posix
ARM := aarch64-linux-gnu-g++

all: $(BUILD)/linux/host $(BUILD)/sanitized/host $(BUILD)/windows/host.exe $(BUILD)/arm/host

# -rdynamic puts the host's malloc and pthread_mutex_lock before glibc's, also for the plug-in.
$(BUILD)/linux/host: $(addprefix $(BUILD)/linux/,$(OBJECTS))
	$(CXX) -pthread -rdynamic $^ $(LIBRARIES) -o $@

# The sanitizers' runtime has to be in the program, and has its own malloc. The host's other code needs no checks.
$(BUILD)/sanitized/host: $(addprefix $(BUILD)/linux/,$(filter-out watch.o,$(OBJECTS))) $(BUILD)/sanitized/watch.o
	$(CXX) -pthread $(SANITIZERS) $^ $(LIBRARIES) -o $@

$(BUILD)/windows/host.exe: $(addprefix $(BUILD)/windows/,$(COMMON) window-windows.o)
	$(MINGW) -pthread -static $^ -o $@

$(BUILD)/arm/host: $(addprefix $(BUILD)/arm/,$(COMMON) window-none.o)
	$(ARM) -pthread -rdynamic $^ -ldl -o $@

# On a Mac. Its compiler has other warnings, and has never met this code.
$(BUILD)/macos/host: $(addprefix plugin/test/host/,$(COMMON:.o=.cpp) window-none.cpp)
	mkdir -p $(@D)
	$(CXX) $(filter-out -MD -Werror,$(FLAGS)) $^ -o $@

$(BUILD)/arm/%.o: plugin/test/host/%.cpp
	mkdir -p $(@D)
	$(ARM) $(FLAGS) -Wno-psabi -c $< -o $@

$(BUILD)/linux/%.o: plugin/test/host/%.cpp
	mkdir -p $(@D)
	$(CXX) $(FLAGS) -isystem /usr/include/lilv-0 -c $< -o $@

$(BUILD)/sanitized/%.o: plugin/test/host/%.cpp
	mkdir -p $(@D)
	$(CXX) $(FLAGS) $(SANITIZERS) -c $< -o $@

$(BUILD)/windows/%.o: plugin/test/host/%.cpp
	mkdir -p $(@D)
	$(MINGW) $(FLAGS) -c $< -o $@

$(BUILD)/%.d: ;
-include $(wildcard $(BUILD)/*/*.d)
