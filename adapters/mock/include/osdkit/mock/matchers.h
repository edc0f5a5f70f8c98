// Matchers for what a FakeOsdDevice, a SimulatedOsdDevice or any TestDevice
// shows. Each copies its arguments.
//
// Expected text goes through the device's charset as drawn text does, so "Alt"
// matches on a chip that only has capitals. A character that the charset lacks
// never matches. Attributes count only where a Style is given.

#pragma once

#include <optional>
#include <string_view>

#include "gmock/gmock-matchers.h"
#include "osdkit/mock/test_device.h"

namespace osdkit::mock {

// What each function below returns.
using ScreenMatcher = ::testing::Matcher<const TestDevice&>;

// `text` lies where Print(place, text) would put it, all of it on the grid. The
// cells beside it are not looked at.
ScreenMatcher ShowsTextAt(const Place& place, std::string_view text,
                          std::optional<Style> style = {});

// `text`, which is not empty, lies anywhere.
ScreenMatcher ShowsText(std::string_view text, std::optional<Style> style = {});

// The row holds `text` from its first column on, and then blanks.
ScreenMatcher ShowsRow(int row, std::string_view text);

// The screen holds `text` from its top left on, and blanks elsewhere. A newline
// at the very start is skipped. If every row is written between two '|', the
// rows may be indented, and borders such as "+---+" are skipped.
ScreenMatcher ShowsScreen(std::string_view text);

// The screen reads as an earlier TestDevice::shown(), attributes included.
ScreenMatcher ShowsScreen(const Screen& screen);

// The place's own cell holds this glyph.
ScreenMatcher ShowsGlyphAt(const Place& place, Glyph glyph,
                           std::optional<Style> style = {});

// The `width` cells that text at `place` would cover have exactly `style`.
ScreenMatcher HasStyleAt(const Place& place, Style style, int width = 1);

// Every cell is a space without attributes: of the screen, or of the rectangle
// with these two corners, which are part of it and must be on the grid.
ScreenMatcher IsBlank();
ScreenMatcher IsBlank(const Place& corner, const Place& opposite_corner);

// TestDevice::losses() is empty, or has a loss of this kind.
ScreenMatcher NothingLost();
ScreenMatcher Lost(LossKind kind);

// The grid, text, icons and attributes are those in the golden file at `path`.
// A missing or malformed file does not match. With OSDKIT_UPDATE_GOLDENS=1 it
// writes the file instead, so do not negate it. A mismatch writes a PNG to the
// folder OSDKIT_ARTIFACTS_DIR, or else to GoogleTest's temporary folder.
ScreenMatcher MatchesGolden(std::string_view path);

}  // namespace osdkit::mock
