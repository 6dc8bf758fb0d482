// A CLAP, VST3 and LV2 host for the tests. Usage: host clap|vst3|lv2 PLUGIN < SCRIPT
// A script has a command a line. Each command prints one line: its answer as JSON, or nothing.
#include "json.h"
#include "session.h"
#include "stress.h"
#include "watch.h"

#include <algorithm>
#include <clocale>
#include <cstring>
#include <fstream>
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

std::string nextText() {
  std::string text;
  std::cin >> std::quoted(text);
  return text;
}

template <typename Enum> Enum nextEnum() { return static_cast<Enum>(next()); }

void printParameters(Instance& instance) {
  printList(instance.parameters, [](const Parameter& one) {
    printRow(one.id, one.symbol, one.name, one.group, one.min, one.max, one.initial, one.quarter, one.flags);
  });
}

void printValues(Instance& instance) {
  printList(instance.parameters, [&](const Parameter& one) { printRow(one.id, instance.value(one.id)); });
}

/** id value */
void printText(Instance& instance) {
  const uint32_t id = next();
  print(instance.text(id, next<double>()));
}

/** id "text" */
void printParsed(Instance& instance) {
  const uint32_t id = next();
  print(instance.parse(id, nextText()));
}

void printNotices(Instance& instance) {
  const Notices& notices = instance.notices;
  printRow(notices.restarts.load(), notices.latencyChanges.load(), notices.rescans.load(), notices.misplaced.load());
}

/** sampleRate maxFrames. Prints whether the plug-in took them. */
void activate(Instance& instance) {
  const auto sampleRate = next<double>();
  print(instance.activate(sampleRate, next()));
}

/** id value */
void edit(Instance& instance) {
  const uint32_t id = next();
  instance.edit(id, next<double>());
}

/** id frame value kind. It is for the next `play`. */
void addPoint(Instance& instance) {
  const Point point{next(), next(), next<double>(), nextEnum<PointKind>()};
  const auto isEarlier = [](const Point& a, const Point& b) { return a.frame < b.frame; };
  instance.points.insert(std::upper_bound(instance.points.begin(), instance.points.end(), point, isEarlier), point);
}

void flush(Instance& instance) {
  instance.flush();
  instance.points.clear();
  instance.idle();
}

/** input key output minFrames maxFrames isInPlace */
void playFile(Instance& instance) {
  const Stereo input = readAudio(next<std::string>());
  const Stereo key = readAudio(next<std::string>());
  const auto path = next<std::string>();
  const Stereo output = play(instance, input, key, {next(), next(), next<bool>()});
  writeFile(path, output.data(), output.size() * sizeof(float));
}

/** path chunkBytes purpose */
void save(Instance& instance) {
  const auto path = next<std::string>();
  const uint32_t chunkBytes = next();
  const std::string state = instance.save(chunkBytes, nextEnum<Purpose>());
  writeFile(path, state.data(), state.size());
}

/** path chunkBytes purpose. Prints whether the state was accepted. */
void load(Instance& instance) {
  const std::string state = readFile(next<std::string>());
  const uint32_t chunkBytes = next();
  print(instance.load(state, chunkBytes, nextEnum<Purpose>()));
}

/** threads instancesPerThread blocksPerInstance */
void runStress(const Factory& factory) {
  StressCounts counts;
  stress(factory, {next(), next(), next()}, counts);
  printRow(counts.blocks.load(), counts.audibleBlocks.load(), counts.badValues.load(), counts.loadedStates,
           counts.refusedStates);
}

OpenEditor& editorOf(Instance& instance) {
  if (!instance.editor) throw std::runtime_error("no editor is open");
  return *instance.editor;
}

/** scale. Prints whether the plug-in offers an editor. */
void openEditor(Instance& instance) {
  instance.editor = instance.openEditor(next<double>());
  print(instance.editor != nullptr);
}

void printWindow(Instance& instance) {
  HostWindow& window = *editorOf(instance).window;
  printRow(window.handle(), window.size[0], window.size[1], window.keys, window.stripText());
}

void printGestures(Instance& instance) {
  printList(instance.gestures, [](const Gesture& one) { printRow(one.part, one.id, one.value); });
}

void runScript(const std::string& format, const std::string& path) {
  const uint32_t modeAtStart = floatMode();
  const Factory factory = (format == "clap" ? openClap : format == "vst3" ? openVst3 : openLv2)(path);
  Session session;
  session.instances.push_back(factory());
  const auto printFaults = [&](Instance&) {
    const uint32_t modeChanges = faults.floatModeChanges + (floatMode() == modeAtStart ? 0 : 1);
    printRow(faults.allocations.load(), faults.locks.load(), modeChanges, countSignalHandlers());
  };
  const std::map<std::string, std::function<void(Instance&)>> commands{
      {"new", [&](Instance&) { session.instances.back() = factory(); }},
      {"another", [&](Instance&) { session.instances.push_back(factory()); }},
      {"loop", [&](Instance&) { session.setLoop(readAudio(nextText())); }},
      {"run", [&](Instance&) { session.run(std::chrono::milliseconds(next())); }},
      {"take", [&](Instance&) { writeFile(nextText(), session.take.data(), session.take.size() * sizeof(float)); }},
      {"time", [&](Instance&) { print(session.time(next())); }},
      {"open", openEditor},
      {"close", [](Instance& one) { one.editor.reset(); }},
      {"resize",
       [](Instance& one) {
         editorOf(one).resize({next(), next()});
       }},
      {"window", printWindow},
      {"click", [](Instance& one) { editorOf(one).window->clickStrip(); }},
      {"gestures", printGestures},
      {"identity", [](Instance& one) { print(one.identity()); }},
      {"layout",
       [](Instance& one) {
         print(one.setLayout({next(), next(), next()}));
       }},
      {"activate", activate},
      {"deactivate", &Instance::deactivate},
      {"reset", &Instance::reset},
      {"edit", edit},
      {"point", addPoint},
      {"flush", flush},
      {"play", playFile},
      {"save", save},
      {"load", load},
      {"presets", [](Instance& one) { print(one.presets()); }},
      {"preset", [](Instance& one) { print(one.loadPreset(one.presets().at(nextText()))); }},
      {"parameters", printParameters},
      {"values", printValues},
      {"sent", [](Instance& one) { print(one.sent); }},
      {"text", printText},
      {"parse", printParsed},
      {"latency", [](Instance& one) { print(one.latencyFrames()); }},
      {"tail", [](Instance& one) { print(one.tailFrames()); }},
      {"asleep", [](Instance& one) { print(one.isAsleep); }},
      {"notices", printNotices},
      {"decimal-point", [](Instance&) { print(std::string(std::localeconv()->decimal_point)); }},
      {"stress", [&](Instance&) { runStress(factory); }},
      {"faults", printFaults},
      {"commit-faults", [](Instance&) { commitFaults(); }},
  };
  for (std::string name; std::cin >> name;) {
    const auto command = commands.find(name);
    if (command == commands.end()) throw std::runtime_error("there is no command " + name);
    command->second(*session.instances.back());
    std::cout << '\n' << std::flush;
  }
}

} // namespace

int main(int count, char** arguments) {
  try {
    if (count != 3) throw std::runtime_error("Usage: host clap|vst3|lv2 PLUGIN < SCRIPT");
    // As a DAW does. The script's own numbers stay as in C, since C++'s streams have a locale of their own.
    std::setlocale(LC_ALL, "");
    runScript(arguments[1], arguments[2]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
