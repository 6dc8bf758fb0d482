// A CLAP host for the tests. Usage: host PLUGIN.clap < SCRIPT
// A script has a command a line. Each command prints one line: its answer as JSON, or nothing.
#include "library.h"
#include "play.h"
#include "stress.h"
#include "watch.h"

#include <clap/ext/audio-ports.h>
#include <clap/ext/latency.h>

#include <cmath>
#include <cstring>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>

namespace {

template <typename Value = uint32_t> Value next() {
  Value value{};
  if (!(std::cin >> value)) throw std::runtime_error("an argument is missing or malformed");
  return value;
}

std::string readFile(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

void writeFile(const std::string& path, const void* bytes, size_t size) {
  std::ofstream file(path, std::ios::binary);
  if (!file.write(static_cast<const char*>(bytes), static_cast<std::streamsize>(size)))
    throw std::runtime_error("cannot write " + path);
}

/** "-" is no audio. */
Stereo readAudio(const std::string& path) {
  if (path == "-") return {};
  const std::string bytes = readFile(path);
  Stereo audio(bytes.size() / sizeof(float));
  std::memcpy(audio.data(), bytes.data(), audio.size() * sizeof(float));
  return audio;
}

/** Prints a JSON array. */
template <typename First, typename... Rest> void printRow(const First& first, const Rest&... rest) {
  std::cout << '[' << first;
  ((std::cout << ',' << rest), ...);
  std::cout << ']';
}

template <typename Print> void printList(size_t count, Print print) {
  std::cout << '[';
  for (uint32_t i = 0; i < count; i++) {
    if (i > 0) std::cout << ',';
    print(i);
  }
  std::cout << ']';
}

void printParameters(Instance& instance) {
  printList(instance.parameters.size(), [&](uint32_t i) {
    const clap_param_info& info = instance.parameters[i];
    printRow(info.id, std::quoted(info.name), std::quoted(info.module), info.min_value, info.max_value,
             info.default_value, info.flags);
  });
}

/** direction: 1 for the inputs, 0 for the outputs */
void printPorts(Instance& instance) {
  const bool isInput = next<bool>();
  const auto& ports = instance.extension<clap_plugin_audio_ports>(CLAP_EXT_AUDIO_PORTS);
  printList(ports.count(instance.plugin, isInput), [&](uint32_t i) {
    clap_audio_port_info info{};
    ports.get(instance.plugin, i, isInput, &info);
    printRow(std::quoted(info.name), info.channel_count, (info.flags & CLAP_AUDIO_PORT_IS_MAIN) != 0);
  });
}

void printValues(Instance& instance) {
  printList(instance.parameters.size(), [&](uint32_t id) {
    double value = NAN;
    instance.extension<clap_plugin_params>(CLAP_EXT_PARAMS).get_value(instance.plugin, id, &value);
    std::cout << value;
  });
}

void printSent(Instance& instance) {
  printList(instance.sent.size(), [&](uint32_t id) {
    if (std::isnan(instance.sent[id])) std::cout << "null";
    else std::cout << instance.sent[id];
  });
}

/** id value. Prints the value's text, and what that text is read back as. */
void printText(Instance& instance) {
  const auto& params = instance.extension<clap_plugin_params>(CLAP_EXT_PARAMS);
  const clap_id id = next();
  std::array<char, CLAP_NAME_SIZE> text{};
  double readBack = NAN;
  params.value_to_text(instance.plugin, id, next<double>(), text.data(), text.size());
  params.text_to_value(instance.plugin, id, text.data(), &readBack);
  printRow(std::quoted(text.data()), readBack);
}

void printLatency(Instance& instance) {
  std::cout << instance.extension<clap_plugin_latency>(CLAP_EXT_LATENCY).get(instance.plugin);
}

void printNotices(Instance& instance) { printRow(instance.restartRequests, instance.latencyChanges, instance.rescans); }

/** sampleRate maxFrames */
void activate(Instance& instance) {
  const auto sampleRate = next<double>();
  instance.activate(sampleRate, next());
}

/** id value */
void set(Instance& instance) {
  const clap_id id = next();
  instance.set(id, next<double>());
}

/** input key output minFrames maxFrames isInPlace */
void playFile(Instance& instance) {
  const Stereo input = readAudio(next<std::string>());
  const Stereo key = readAudio(next<std::string>());
  const auto path = next<std::string>();
  const Stereo output = play(instance, input, key, {next(), next(), next<bool>()});
  writeFile(path, output.data(), output.size() * sizeof(float));
}

/** path chunkBytes */
void save(Instance& instance) {
  const auto path = next<std::string>();
  const std::string state = instance.save(next());
  writeFile(path, state.data(), state.size());
}

/** path chunkBytes. Prints whether the state was accepted. */
void load(Instance& instance) {
  const std::string state = readFile(next<std::string>());
  std::cout << instance.load(state, next());
}

/** threads instancesPerThread blocksPerInstance */
void runStress(const clap_plugin_factory& factory) {
  StressCounts counts;
  stress(factory, {next(), next(), next()}, counts);
  printRow(counts.blocks, counts.audibleBlocks, counts.nonFiniteValues, counts.loadedStates, counts.refusedStates);
}

void runScript(const char* path) {
  const uint32_t modeAtStart = floatMode();
  const clap_plugin_factory& factory = openLibrary(path);
  auto instance = std::make_unique<Instance>(factory);
  const auto printFaults = [&](Instance&) {
    const uint32_t modeChanges = faults.floatModeChanges + (floatMode() == modeAtStart ? 0 : 1);
    printRow(faults.allocations, faults.locks, modeChanges, countSignalHandlers());
  };
  const std::map<std::string, std::function<void(Instance&)>> commands{
      {"new", [&](Instance&) { instance = std::make_unique<Instance>(factory); }},
      {"activate", activate},
      {"deactivate", &Instance::deactivate},
      {"reset", &Instance::reset},
      {"set", set},
      {"flush", &Instance::flush},
      {"play", playFile},
      {"save", save},
      {"load", load},
      {"parameters", printParameters},
      {"ports", printPorts},
      {"values", printValues},
      {"sent", printSent},
      {"text", printText},
      {"latency", printLatency},
      {"notices", printNotices},
      {"stress", [&](Instance&) { runStress(factory); }},
      {"faults", printFaults},
      {"commit-faults", [](Instance&) { commitFaults(); }},
  };
  std::cout << std::boolalpha << std::setprecision(17);
  for (std::string name; std::cin >> name;) {
    const auto command = commands.find(name);
    if (command == commands.end()) throw std::runtime_error("there is no command " + name);
    command->second(*instance);
    std::cout << std::endl;
  }
}

} // namespace

int main(int count, char** arguments) {
  try {
    if (count != 2) throw std::runtime_error("Usage: host PLUGIN.clap < SCRIPT");
    runScript(arguments[1]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
