#include "session.h"

#include <thread>

namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr uint32_t blockFrames = 512;
constexpr double sampleRate = 48000;

} // namespace

void Session::setLoop(Stereo audio) {
  loop = std::move(audio);
  take.clear();
  startedAt = Clock::now();
}

void Session::run(std::chrono::milliseconds time) {
  for (const Clock::time_point end = Clock::now() + time; Clock::now() < end; std::this_thread::sleep_for(16ms)) {
    const double dueFrames = std::chrono::duration<double>(Clock::now() - startedAt).count() * sampleRate;
    while (!loop.empty() && static_cast<double>(take.size()) < dueFrames) playBlock();
    for (const auto& instance : instances) {
      if (loop.empty()) instance->flush();
      if (loop.empty()) instance->points.clear();
      instance->idle();
      if (!instance->editor) continue;
      instance->editor->window->pump();
      instance->editor->tick();
    }
  }
}

double Session::time(uint32_t blocks) {
  std::chrono::nanoseconds total{};
  for (uint32_t n = 0; n < blocks; n++) total += playBlock();
  setLoop(std::move(loop));
  return static_cast<double>(total.count()) / blocks / blockFrames;
}

std::chrono::nanoseconds Session::playBlock() {
  std::chrono::nanoseconds audioTime{};
  const size_t length = loop.size() / 2;
  std::array<std::array<float, blockFrames>, 2> input{};
  std::array<std::array<float, blockFrames>, 2> output{};
  for (size_t c = 0; c < 2; c++)
    for (size_t i = 0; i < blockFrames; i++) input[c][i] = loop[c * length + (take.size() + i) % length];
  for (const auto& instance : instances) {
    const Clock::time_point start = Clock::now();
    instance->process({{input[0].data(), input[1].data()},
                       {},
                       {output[0].data(), output[1].data()},
                       blockFrames,
                       Sidechain::noPort,
                       0});
    audioTime += Clock::now() - start;
    instance->points.clear();
  }
  take.insert(take.end(), output[0].begin(), output[0].end());
  return audioTime;
}
