// The test kit sees what each widget loses, and a refusal draws nothing.

#include <functional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/hud_font.h"
#include "osdkit/mock.h"
#include "osdkit/widgets.h"
#include "shown.h"

namespace osdkit::mock {
namespace {

using Widget = std::function<DrawResult(OsdDevice&, const Place&, Style)>;

template <typename Value>
Widget With(DrawResult (*draw)(OsdDevice&, const Place&, Value, Style),
            std::remove_cvref_t<Value> value) {
  return [=](OsdDevice& osd, const Place& place, Style style) {
    return draw(osd, place, value, style);
  };
}

// Each is wider than a cell, in the factory font.
std::vector<Widget> EveryWidget() {
  return {With(DrawPicture, {Glyph{1}, 2, 3}),
          With(DrawBar, {}),
          With(DrawSymbol, Symbol::kHome),
          With(DrawBattery, {50}),
          With(DrawSignal, {50}),
          With(DrawHeading, {45}),
          With(DrawHorizon, {}),
          With<std::string_view>(DrawLarge, "123")};
}

OSDKIT_CHIP_TEST(EveryWidget, IsPlacedAndClippedAsTextIs) {
  for (const Widget& draw : EveryWidget()) {
    for (const Place& place :
         {kTopLeft, kTopRight, kCenter, kBottomLeft, kBottomRight}) {
      osd.Clear();
      EXPECT_EQ(draw(osd, place, {}), DrawResult());
      EXPECT_NE(Shown(osd), "");
      EXPECT_THAT(osd, NothingLost());
    }
    osd.Clear();
    EXPECT_GT(draw(osd, {0, osd.grid().cols - 1}, {}).clipped, 0);
    EXPECT_THAT(osd, Lost(LossKind::kClipped));

    osd.Clear();
    EXPECT_EQ(draw(osd, {osd.grid().rows, 0}, {}).status, Cause::kOffGrid);
    EXPECT_THAT(osd, Lost(LossKind::kRefused));
    EXPECT_EQ(Shown(osd), "");
    osd.ForgetLosses();
  }
}

TEST(EveryWidget, KeepsToStrictness) {
  SimulatedOsdDevice osd("ms6469");
  osd.SetStrictness(Strictness::kStrict);
  for (const Widget& draw : EveryWidget()) {
    EXPECT_EQ(draw(osd, kTopLeft, {.invert = true}).status,
              Cause::kUnsupportedAttribute);
    EXPECT_EQ(Shown(osd), "");
    EXPECT_EQ(osd.grid().double_rows, 0U);
  }
}

TEST(WidgetLosses, IncludeRowsBelowTheScreen) {
  for (const auto& [draw, description] :
       {std::pair(With(DrawPicture, {Glyph{1}, 3, 2}),
                  "DrawPicture.* lost 4 cells past"),
        {With(DrawHorizon, {}), "DrawHorizon.* lost 44 cells"},
        {With<std::string_view>(DrawLarge, "12"),
         "DrawLarge.* lost 4 cells"}}) {
    FakeOsdDevice osd("at7456e", {.video = VideoStandard::kNtsc});
    ASSERT_TRUE(osd.SetCharset(kHudFontCharset).ok());
    draw(osd, {12, 0}, {});
    ASSERT_EQ(osd.losses().size(), 1U);
    EXPECT_EQ(osd.losses()[0].kind, LossKind::kClipped);
    EXPECT_THAT(osd.losses()[0].description,
                testing::ContainsRegex(description));
  }
}

TEST(WidgetLosses, IncludeBadArgumentsAlsoBehindAMock) {
  for (const Widget& draw :
       {With(DrawPicture, {Glyph{0xA0}}), With(DrawPicture, {.rows = 0}),
        With(DrawBar, {.max = 0}), With(DrawSymbol, Symbol{99}),
        With(DrawHorizon, {.cols = 65})}) {
    SimulatedOsdDevice osd("ms6469");
    testing::NiceMock<MockOsdDevice> mock;
    mock.DelegateTo(osd);
    EXPECT_FALSE(draw(mock, kTopLeft, {}).ok());
    EXPECT_THAT(osd, Lost(LossKind::kRefused));
    EXPECT_EQ(Shown(osd), "");
  }
}

}  // namespace
}  // namespace osdkit::mock
