// The chips' descriptions, and what is made from them.

#include <algorithm>
#include <deque>
#include <memory>
#include <vector>

#include "osdkit/all_chips.h"
#include "osdkit/install.h"
#include "osdkit/known_chips.h"
#include "osdkit/text.h"
#include "rig.h"

namespace osdkit {
namespace {

static_assert(Supports<At7456e>(Feature::kSecondGlyphPage));
static_assert(!Supports<Dp7456>(Feature::kSecondGlyphPage));
static_assert(Supports<At7456e, Ms6469>(Feature::kBlink));
static_assert(!Supports<At7456e, Ms6469>(Feature::kInvert));
static_assert(GlyphOn<511, At7456e>() == Glyph{511});
static_assert(!DescribedChip<int>);

TEST(CommonCapabilities, AreTheLeastOfEach) {
  constexpr Capabilities kClones = CommonCapabilities<At7456e, Dp7456>();
  EXPECT_EQ(kClones.glyphs, 256);
  EXPECT_EQ(kClones.volatile_glyphs, 0);
  EXPECT_EQ(kClones.ntsc_grid, (Grid{13, 30}));

  constexpr Capabilities kAll = AnyChipDevice::kCommon;
  EXPECT_EQ(kAll.pal_grid, (Grid{12, 24}));
  EXPECT_EQ(kAll.features, Features{Feature::kBlink});
  EXPECT_EQ(kAll.max_clock, Kilohertz(500));
  EXPECT_FALSE(kAll.HasGlyph(Glyph{0x7F}));
}

template <typename Chip>
class EveryChip : public testing::Test {};
TYPED_TEST_SUITE(EveryChip, AllChips::Apply<testing::Types>, );

TYPED_TEST(EveryChip, IsDescribedAsItsIndependentModelIsBuilt) {
  const Capabilities& described = CapabilitiesOf<TypeParam>();
  sim::Board board(described.name);
  TypeParam osd(board.bus(), board.clock());
  ASSERT_OK(osd.Init());
  EXPECT_EQ(osd.capabilities(), described);
  EXPECT_EQ(*FindChip(described.name), described);
  EXPECT_EQ(board.chip().visible_grid(), described.pal_grid);
  EXPECT_EQ(std::ssize(board.chip().glyphs()), described.glyphs);
}

TEST(KnownChips, AreThoseOfTheList) {
  std::vector<std::string_view> names;
  AllChips::ForEach([&]<typename Chip>(std::type_identity<Chip>) {
    names.push_back(CapabilitiesOf<Chip>().name);
  });
  EXPECT_TRUE(std::equal(names.begin(), names.end(), KnownChips().begin(),
                         KnownChips().end(),
                         [](std::string_view name, const Capabilities& chip) {
                           return name == chip.name;
                         }));
  EXPECT_EQ(FindChip("at7456"), nullptr);
}

TEST(Footprint, WhatIsLeftOutSaysSoAndTheRestWorks) {
  sim::Board board("at7456e");
  BasicAt7456e<kMinimalFootprint> osd(board.bus(), board.clock());
  ASSERT_OK(osd.Init());
  EXPECT_EQ(osd.raw_access(), nullptr);
  EXPECT_CAUSE(osd.Configure({.visible = false}), Cause::kUnsupported);
  EXPECT_CAUSE(WriteGlyph(osd, Glyph{1}, kTransparentGlyph),
               Cause::kUnsupported);
  osd.Print(kTopLeft, "SMALL");
  ASSERT_OK(osd.Flush());
  EXPECT_EQ(board.chip().screen().RowText(0), "SMALL");
}

TEST(AnyDevice, ReleasesAResetPinThatHasJustGoneLow) {
  sim::Board board("max7456");
  ASSERT_OK(board.reset_pin().Set(Level::kLow));
  AnyDevice<At7456e, Dp7456> osd;
  ASSERT_OK(osd.Detect(board.bus(), board.clock(),
                       Options7456{.reset_pin = &board.reset_pin()}));
  ASSERT_OK(osd->Init());
  EXPECT_TRUE(board.chip().findings().empty());
}

TEST(AnyDevice, DetectsTheFittedChipOrSaysWhyNot) {
  for (const auto& [fitted, backend] : {std::pair("at7456e", "at7456e"),
                                        {"dp7456", "dp7456"},
                                        {"max7456", "dp7456"}}) {
    sim::Board board(fitted);
    AnyDevice<At7456e, Dp7456, Ms6469> osd;
    ASSERT_OK(osd.Detect(board.bus(), board.clock(),
                         Options7456{.lean_writes = false}));
    EXPECT_EQ(osd->capabilities().name, backend);
    ASSERT_OK(osd->Init());
    EXPECT_FALSE(osd->health().lean_writes);
    ASSERT_OK(WriteGlyph(*osd, Glyph{3}, TestGlyphs(1)[0]));
    EXPECT_TRUE(board.chip().findings().empty()) << board.chip().findings()[0];
  }
  sim::Board board("dp7456");
  AnyDevice<At7456e> osd;
  EXPECT_CAUSE(osd.Detect(board.bus(), board.clock()), Cause::kWrongChip);
  EXPECT_CAUSE(osd.Emplace("dp7456", board.bus(), board.clock()),
               Cause::kInvalidArgument);
  EXPECT_FALSE(osd);
}

TEST(SharedBus, EightChipsOfMixedKindsTakeTurns) {
  struct Socket {
    Socket(std::string_view name, sim::SimClock& clock, sim::Wire& wire)
        : chip(*sim::MakeModel(name)),
          bus(clock, *chip,
              {.completion = sim::Completion::kLater, .wire = &wire}) {}

    std::unique_ptr<sim::ChipModel> chip;
    sim::SimBus bus;
    AnyChipDevice osd;
  };
  sim::SimClock clock;
  sim::Wire wire;
  std::deque<Socket> sockets;
  for (std::size_t i = 0; i < 8; ++i) {
    const std::string_view name = KnownChips()[i % KnownChips().size()].name;
    Socket& socket = sockets.emplace_back(name, clock, wire);
    ASSERT_OK(socket.osd.Emplace(name, socket.bus, clock));
    ASSERT_OK(socket.osd->BeginInit());
  }

  for (int tick = 0; tick < 1'000; ++tick) {
    for (std::size_t i = 0; i < sockets.size(); ++i) {
      sockets[i].osd->Print(kTopLeft,
                            Text("CAM ", i, " ", std::min(tick, 900)));
      ASSERT_OK(sockets[i].osd->Step(Micros(300)).status);
    }
    clock.Sleep(Micros(1'000));
  }
  for (std::size_t i = 0; i < sockets.size(); ++i) {
    const sim::ChipModel& chip = *sockets[i].chip;
    EXPECT_EQ(chip.screen().RowText(0), Text("CAM ", i, " 900").view());
    EXPECT_TRUE(chip.findings().empty()) << chip.findings()[0];
  }
}

}  // namespace
}  // namespace osdkit
