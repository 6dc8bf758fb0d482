#include "editor.h"

namespace smolder::editor {
namespace {

constexpr Size stripSize{420, 64};
constexpr uint32_t maxPageSide = 4096;
/** An app that ends this often, each time so soon after the last, is not started again until the user clicks. */
constexpr int maxLosses = 3;
constexpr std::chrono::seconds lossInterval{10};

Size withinLimits(Size page) {
  return {std::clamp(page.width, leastEditorSize[0], maxPageSide),
          std::clamp(page.height, leastEditorSize[1], maxPageSide)};
}

Size times(Size size, double factor) {
  const auto scale = [&](uint32_t side) { return static_cast<uint32_t>(std::min(std::round(side * factor), 32767.0)); };
  return {scale(size.width), scale(size.height)};
}

} // namespace

bool Editor::isAvailable() try { return !findApp().empty(); } catch (...) {
  return false;
}

Editor::Editor(Processor& target, Host& shell)
    : processor(target), host(shell), floats(!canEmbed || environment("SMOLDER_EDITOR") == "floating") {}

bool Editor::attach(uintptr_t parent) try {
  detach();
  const auto least = floats ? std::nullopt : std::optional(scaled(withinLimits({})));
  view = View::create(parent, shownSize = size(), least, [this] { tick(); });
  return true;
} catch (const std::exception&) {
  return false;
}

void Editor::detach() {
  conversation.reset();
  dialler.reset();
  view.reset();
  shownText.clear();
  isStopped = false;
}

/** A host may run its timers again from inside one of the calls that a tick makes. */
void Editor::tick() {
  if (!view || std::exchange(isTicking, true)) return;
  try {
    step();
  } catch (const std::exception& error) {
    stop(std::string("Smolder's window cannot open. ") + error.what() +
         " Click to try again. The sound is not affected.");
  }
  isTicking = false;
}

Size Editor::size() const { return scaled(floats ? stripSize : pageSize()); }

Size Editor::nearestSize(Size pixels) const { return floats ? size() : scaled(withinLimits(times(pixels, 1 / scale))); }

void Editor::setSize(Size pixels) {
  if (!floats) processor.editorSize.set(withinLimits(times(pixels, 1 / scale)));
  shownSize = size();
  if (view) view->resize(shownSize);
}

void Editor::setScale(double next) {
  if (next >= 0.5 && next <= 8) scale = next;
}

void Editor::step() {
  const View::News news = view->poll();
  if (news.size) setSize(*news.size);
  if (isStopped && news.wasClicked) {
    isStopped = false;
    losses = 0;
  }
  // A floating window goes with the host's. An embedded one is kept, hidden, for as long as the app keeps it.
  if (!news.isVisible && floats) conversation.reset();
  if (!news.isVisible) dialler.reset();
  if (!conversation && news.isVisible && !isStopped) {
    show("Opening Smolder's window...");
    if (auto connection = (dialler ? *dialler : dialler.emplace()).dial()) {
      conversation.emplace(std::move(connection), processor, host, *view);
      dialler.reset();
    }
  }
  if (conversation) talk(news);
  followSize();
}

void Editor::talk(const View::News& news) {
  // A floating window has its own screen's scale.
  const auto state = conversation->tick({floats, pageSize(), floats ? 1 : scale}, news);
  if (const std::optional<Size> wanted = conversation->takeWantedSize())
    processor.editorSize.set(withinLimits(*wanted));
  if (conversation->isShown() && floats) show("Smolder has a window of its own. Click here to bring it to the front.");
  if (state == Conversation::State::closedByUser) stop("Click here to open Smolder's window.");
  if (state != Conversation::State::lost) return;
  conversation.reset();
  losses = Clock::now() - lostAt < lossInterval ? losses + 1 : 1;
  lostAt = Clock::now();
  if (losses >= maxLosses) throw std::runtime_error("The app keeps ending, or sends what the plug-in cannot read.");
}

void Editor::stop(const std::string& text) {
  conversation.reset();
  dialler.reset();
  isStopped = true;
  show(text);
}

void Editor::show(const std::string& text) {
  if (std::exchange(shownText, text) != text) view->setText(text);
}

/** The page, a loaded project or a new scale may have changed it. If the host refuses, the size goes back. */
void Editor::followSize() {
  const Size wanted = size();
  if (wanted == shownSize) return;
  const Size before = std::exchange(shownSize, wanted);
  if (!host.requestResize(wanted)) setSize(before);
  else if (view) view->resize(shownSize);
}

Size Editor::pageSize() const {
  const Size stored = processor.editorSize.get();
  return stored.width == 0 ? Size{usualEditorSize[0], usualEditorSize[1]} : withinLimits(stored);
}

Size Editor::scaled(Size size) const { return times(size, scale); }

} // namespace smolder::editor
