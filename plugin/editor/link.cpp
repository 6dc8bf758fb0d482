#include "link.h"

#include "core/percent.h"
#include "core/read-number.h"

#include <cstring>

namespace smolder::editor {
namespace {

constexpr uint32_t textKind = 1, audioKind = 2;
/** Audio is dropped beyond the first, and the link is given up beyond the second. */
constexpr size_t maxUnsentAudioBytes = 1 << 20, maxUnsentBytes = 1 << 22;
constexpr size_t readBytes = 1 << 16;

/** Every processor that the plug-in runs on has the low byte first. */
struct Header {
  uint32_t kind;
  uint32_t length;
};

std::optional<Message> decode(std::string_view text) {
  Message message;
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.size(), text.find(' ', start));
    std::optional<std::string> word = percentDecoded(text.substr(start, end - start));
    if (!word) return {};
    message.push_back(std::move(*word));
    start = end + 1;
  }
  return message;
}

} // namespace

std::string toText(double number) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

std::optional<double> toNumber(const std::string& text) {
  double number = 0;
  const auto [end, error] = readNumber(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() && std::isfinite(number) ? std::optional(number)
                                                                                           : std::nullopt;
}

void Link::send(const Message& message) {
  std::string text;
  for (const std::string& word : message) text += percentEncoded(word) + " ";
  append(textKind, text.data(), text.size() - 1);
}

void Link::send(const TapBlock& block) {
  if (unsent.size() < maxUnsentAudioBytes) append(audioKind, &block, sizeof(block));
}

void Link::flush() {
  size_t done = 0;
  while (!hasBroken && done < unsent.size()) {
    const std::optional<size_t> count = connection->write(&unsent[done], unsent.size() - done);
    // An app that has closed its end may still have said why, so only `receive` finds the end.
    if (count.value_or(0) == 0) break;
    done += *count;
  }
  unsent.erase(0, done);
}

std::vector<Message> Link::receive() {
  const size_t kept = received.size();
  received.resize(kept + readBytes);
  const std::optional<size_t> count = connection->read(&received[kept], readBytes);
  received.resize(kept + count.value_or(0));
  hasBroken = hasBroken || !count;

  std::vector<Message> messages;
  size_t done = 0;
  for (Header header{}; !hasBroken && received.size() - done >= sizeof(header);
       done += sizeof(header) + header.length) {
    std::memcpy(&header, &received[done], sizeof(header));
    hasBroken = header.kind != textKind || header.length > maxMessageBytes;
    if (hasBroken || received.size() - done - sizeof(header) < header.length) break;
    std::optional<Message> message = decode(std::string_view(received).substr(done + sizeof(header), header.length));
    if (message) messages.push_back(std::move(*message));
    else hasBroken = true;
  }
  received.erase(0, done);
  return messages;
}

void Link::append(uint32_t kind, const void* bytes, size_t size) {
  hasBroken = hasBroken || unsent.size() > maxUnsentBytes;
  if (hasBroken) return;
  const Header header{kind, static_cast<uint32_t>(size)};
  unsent.append(reinterpret_cast<const char*>(&header), sizeof(header)).append(static_cast<const char*>(bytes), size);
}

} // namespace smolder::editor
