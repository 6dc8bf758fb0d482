#include "play.h"

#include <algorithm>
#include <cmath>
#include <random>

Stereo play(Instance& instance, Stereo input, Stereo key, Blocks blocks) {
  const size_t length = input.size() / 2;
  const Sidechain sidechain = key.empty() ? Sidechain::noPort : Sidechain::connected;
  key.resize(input.size());
  Stereo separate(input.size(), NAN);
  Stereo& output = blocks.isInPlace ? input : separate;
  std::mt19937 random(1);
  for (size_t offset = 0; offset < length;) {
    // Every octave of sizes is as likely as the next, so that the shortest blocks are common.
    const double share = static_cast<double>(random()) / std::mt19937::max();
    const double size = blocks.minFrames * std::pow(static_cast<double>(blocks.maxFrames) / blocks.minFrames, share);
    const auto frames = static_cast<uint32_t>(std::min<size_t>(std::lround(size), length - offset));
    const auto channelsOf = [&](Stereo& audio) { return std::array{&audio[offset], &audio[length + offset]}; };
    instance.process({channelsOf(input), channelsOf(key), channelsOf(output), frames, sidechain, offset});
    instance.idle();
    offset += frames;
  }
  instance.points.clear();
  return output;
}
