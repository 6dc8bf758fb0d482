// A strip of text. The app's window floats, since macOS has no way to embed another program's. Compile it with ARC.
// It declares no Objective-C class, since the CLAP's and the VST3's would clash in one host.
#include "view.h"

#import <Cocoa/Cocoa.h>

#include <utility>

namespace smolder::editor {
namespace {

NSColor* colourOf(uint32_t rgb) {
  return [NSColor colorWithSRGBRed:(rgb >> 16) / 255.0
                             green:(rgb >> 8 & 0xff) / 255.0
                              blue:(rgb & 0xff) / 255.0
                             alpha:1];
}

class MacView : public View {
public:
  /** `tick` is a copy, since a block would not copy what a reference stands for. */
  MacView(NSView* parent, Size size, std::function<void()> tick) : strip([NSTextField wrappingLabelWithString:@""]) {
    strip.selectable = NO;
    strip.alignment = NSTextAlignmentCenter;
    strip.textColor = colourOf(textColour);
    strip.backgroundColor = colourOf(backgroundColour);
    strip.drawsBackground = YES;
    MacView::resize(size);
    [parent addSubview:strip];
    clicks = [NSEvent addLocalMonitorForEventsMatchingMask:NSEventMaskLeftMouseDown
                                                   handler:^(NSEvent* event) {
                                                     const NSPoint point = [strip convertPoint:event.locationInWindow
                                                                                      fromView:nil];
                                                     wasClicked = wasClicked || (event.window == strip.window &&
                                                                                 NSPointInRect(point, strip.bounds));
                                                     return event;
                                                   }];
    timer = [NSTimer timerWithTimeInterval:tickMs / 1000.0
                                   repeats:YES
                                     block:^(NSTimer*) {
                                       tick();
                                     }];
    // In the common modes it also fires while the user drags something in the host.
    [NSRunLoop.mainRunLoop addTimer:timer forMode:NSRunLoopCommonModes];
  }

  ~MacView() override {
    [timer invalidate];
    [NSEvent removeMonitor:clicks];
    [strip removeFromSuperview];
  }

  [[nodiscard]] uintptr_t handle() const override { return reinterpret_cast<uintptr_t>((__bridge void*)strip); }

  /** A host hides its plug-ins' windows while another program is in front, and the app is one. So that is not "hidden".
   */
  News poll() override {
    const bool isShown = strip.window.visible || (strip.window != nil && !NSApp.active);
    return {isShown && !strip.hiddenOrHasHiddenAncestor, std::exchange(wasClicked, false), false, {}};
  }

  void resize(Size size) override { strip.frame = NSMakeRect(0, 0, size.width, size.height); }

  void setText(const std::string& text) override {
    NSString* string = [NSString stringWithUTF8String:text.c_str()];
    strip.stringValue = string != nil ? string : @"";
  }

private:
  NSTextField* strip;
  NSTimer* timer = nil;
  id clicks = nil;
  bool wasClicked = false;
};

} // namespace

std::unique_ptr<View> View::create(uintptr_t parent, Size size, std::optional<Size> /*least*/,
                                   const std::function<void()>& tick) {
  return std::make_unique<MacView>((__bridge NSView*)reinterpret_cast<void*>(parent), size, tick);
}

} // namespace smolder::editor
