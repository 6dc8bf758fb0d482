// Messages to and from the editor process. main/editor/link/ has the other end, and says what each means.
#pragma once

#include "core/tap.h"
#include "system.h"

namespace smolder::editor {

/** A word and its arguments. */
using Message = std::vector<std::string>;

std::string toText(double number);
/** Nothing unless it is a finite number. */
std::optional<double> toNumber(const std::string& text);

/** It never waits. Anything that is not a message breaks it. */
class Link {
public:
  explicit Link(std::unique_ptr<Connection> opened) : connection(std::move(opened)) {}

  void send(const Message& message);
  /** It is dropped while the app is behind. */
  void send(const TapBlock& block);
  /** Writes as much as the app takes now. */
  void flush();
  /** What has come since the last call, or as much of a flood as takes no time. */
  std::vector<Message> receive();

  [[nodiscard]] bool isBroken() const { return hasBroken; }
  void killPeer() { connection->killPeer(); }

private:
  void append(uint32_t kind, const void* bytes, size_t size);

  std::unique_ptr<Connection> connection;
  std::string unsent;
  std::string received;
  bool hasBroken = false;
};

} // namespace smolder::editor
