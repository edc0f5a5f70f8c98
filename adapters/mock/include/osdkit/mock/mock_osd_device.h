#pragma once

#include <memory>
#include <string_view>

#include "absl/types/span.h"
#include "gmock/gmock.h"
#include "osdkit/device.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/printers.h"

namespace osdkit::internal::kit {

using PlaceMatcher = ::testing::Matcher<const Place&>;
using TextMatcher = ::testing::Matcher<std::string_view>;
using GlyphsMatcher = ::testing::Matcher<absl::Span<const Glyph>>;
using StyleMatcher = ::testing::Matcher<Style>;

// What an expectation may give as the glyphs of Put().
GlyphsMatcher MatchGlyphs(Glyph glyph);
GlyphsMatcher MatchGlyphs(absl::Span<const Glyph> glyphs);
template <typename AnyMatcher>
requires(!std::is_convertible_v<const AnyMatcher&, absl::Span<const Glyph>>)
    GlyphsMatcher MatchGlyphs(const AnyMatcher& matcher) {
  return matcher;
}

}  // namespace osdkit::internal::kit

namespace osdkit::mock {

// Defined in mock_facets.h.
struct MockFacets;

// A GoogleMock OsdDevice. An expectation is written as the call is, and one
// that names no style asks for no attributes:
//
//   EXPECT_CALL(osd, Print(kTopLeft, "ALT 12"));
//   EXPECT_CALL(osd, Print({3, 4}, HasSubstr("LOW"), {.blink = true}));
//   EXPECT_CALL(osd, Put(_, Glyph{0x90}, _));
//
// By default it is a running chip on which every call succeeds, with the grid,
// charset, settings and facets that the chip starts with.
class MockOsdDevice : public OsdDevice {
 public:
  // The arguments are those of FakeOsdDevice, and it throws as that does.
  explicit MockOsdDevice(std::string_view chip = "at7456e",
                         const DeviceOptions& options = {});
  explicit MockOsdDevice(const Capabilities& chip,
                         const DeviceOptions& options = {});
  virtual ~MockOsdDevice();

  // Makes every call that has no action of its own go to a fake of the same
  // chip, which the mock owns. It overrides earlier ON_CALLs.
  FakeOsdDevice& DelegateToFake();
  // The same for any device, which must outlive the calls.
  void DelegateTo(OsdDevice& device);

  // The mocks that the facet calls return, unless they are delegated. A chip
  // returns those that its capabilities name, and raw access.
  MockFacets& facets() { return *facets_; }

  using OsdDevice::Print;
  using OsdDevice::Put;
  using OsdDevice::SetCharset;
  MOCK_METHOD(const Capabilities&, capabilities, (), (const, override));
  MOCK_METHOD(Grid, grid, (), (const, override));
  MOCK_METHOD(Status, Init, (), (override));
  MOCK_METHOD(Status, BeginInit, (), (override));
  MOCK_METHOD(DrawResult, Clear, (), (override));
  MOCK_METHOD(DrawResult, Print,
              (const Place& place, std::string_view text, Style style),
              (override));
  MOCK_METHOD(DrawResult, Put,
              (const Place& place, absl::Span<const Glyph> glyphs, Style style),
              (override));
  MOCK_METHOD(Status, Flush, (), (override));
  MOCK_METHOD(void, Present, (), (override));
  MOCK_METHOD(StepResult, Step, (Micros budget), (override));
  MOCK_METHOD(Status, SetCharset, (const Charset& charset), (override));
  MOCK_METHOD(const Charset&, charset, (), (const, override));
  MOCK_METHOD(void, SetStrictness, (Strictness strictness), (override));
  MOCK_METHOD(Status, Configure, (const Settings& changes), (override));
  MOCK_METHOD(Settings, settings, (), (const, override));
  MOCK_METHOD(Status, SetUpkeep, (const Upkeep& upkeep), (override));
  MOCK_METHOD(Health, health, (), (const, override));
  MOCK_METHOD(Events, TakeEvents, (), (override));
  MOCK_METHOD(GlyphMemory*, glyph_memory, (), (override));
  MOCK_METHOD(VideoInput*, video_input, (), (override));
  MOCK_METHOD(RowBrightness*, row_brightness, (), (override));
  MOCK_METHOD(RowSizes*, row_sizes, (), (override));
  MOCK_METHOD(DisplayMemory*, display_memory, (), (override));
  MOCK_METHOD(RawAccess*, raw_access, (), (override));

  // Not for direct use. EXPECT_CALL(osd, Print(...)) calls gmock_Print(...), so
  // these overloads let it leave out the style and take braces.
  using PrintSpec =
      ::testing::MockSpec<DrawResult(const Place&, std::string_view, Style)>;
  PrintSpec gmock_Print(const internal::kit::PlaceMatcher& place,
                        const internal::kit::TextMatcher& text,
                        Style style = {});
  PrintSpec gmock_Print(const Place& place,
                        const internal::kit::TextMatcher& text,
                        Style style = {});
  PrintSpec gmock_Print(const Place& place,
                        const internal::kit::TextMatcher& text,
                        const internal::kit::StyleMatcher& style);

  template <typename Glyphs>
  auto gmock_Put(const internal::kit::PlaceMatcher& place, const Glyphs& glyphs,
                 const internal::kit::StyleMatcher& style) {
    return gmock_Put(place, internal::kit::MatchGlyphs(glyphs), style);
  }
  template <typename Glyphs>
  auto gmock_Put(const internal::kit::PlaceMatcher& place, const Glyphs& glyphs,
                 Style style = {}) {
    return gmock_Put(place, glyphs, internal::kit::StyleMatcher(style));
  }
  template <typename Glyphs>
  auto gmock_Put(const Place& place, const Glyphs& glyphs,
                 const internal::kit::StyleMatcher& style) {
    return gmock_Put(internal::kit::PlaceMatcher(place), glyphs, style);
  }
  template <typename Glyphs>
  auto gmock_Put(const Place& place, const Glyphs& glyphs, Style style = {}) {
    return gmock_Put(place, glyphs, internal::kit::StyleMatcher(style));
  }

 private:
  internal::WidgetObserver* widget_observer() override;
  internal::BufferedDevice* internal_buffer() override;
  void AnswerQueriesFrom(OsdDevice& device);
  void UseMockFacets();

  FakeOsdDevice fake_;
  OsdDevice* delegate_ = &fake_;
  std::unique_ptr<MockFacets> facets_;
};

}  // namespace osdkit::mock
