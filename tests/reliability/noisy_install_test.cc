// Font installs over a wire that flips bits.

#include <cstdint>
#include <random>
#include <vector>

#include "gtest/gtest.h"
#include "make_device.h"
#include "osdkit/install.h"
#include "product.h"

namespace osdkit::reliability {
namespace {

// Flips a bit in one byte of `odds`, each way.
class NoisyBus final : public Bus {
 public:
  NoisyBus(Bus& bus, std::uint32_t seed) : bus_(bus), random_(seed) {}

  void SetOdds(std::uint32_t odds) { odds_ = odds; }

  BusProfile profile() const override { return bus_.profile(); }
  Status Start(const Batch& batch) override {
    for (Burst burst : batch.bursts) {
      std::vector<std::uint8_t> sent(burst.tx.begin(), burst.tx.end());
      Garble(absl::MakeSpan(sent));
      burst.tx = sent;
      OSDKIT_TRY(bus_.Start({{&burst, 1}, batch.max_clock}));
      if (burst.rx != nullptr) Garble({burst.rx, sent.size()});
    }
    return {};
  }

 private:
  void Garble(absl::Span<std::uint8_t> bytes) {
    for (std::uint8_t& byte : bytes) {
      if (odds_ != 0 && random_() % odds_ == 0) {
        byte ^= static_cast<std::uint8_t>(1U << (random_() % 8));
      }
    }
  }

  Bus& bus_;
  std::mt19937 random_;
  std::uint32_t odds_ = 0;
};

struct Tally {
  int ok = 0;
  int ok_but_wrong = 0;
};

Tally InstallMany(std::uint32_t runs, std::uint32_t odds, bool lasting) {
  Tally tally;
  for (std::uint32_t seed = 0; seed < runs; ++seed) {
    const char* const chip = seed % 2 == 0 ? "at7456e" : "dp7456";
    sim::Board board(chip);
    NoisyBus bus(board.bus(), seed);
    const auto osd =
        MakeDevice(chip, seed % 4 < 2 ? Buffer::kSmall : Buffer::kWholeFrame,
                   bus, board.clock(), {});
    EXPECT_TRUE(osd->Init().ok());
    // On an AT7456E, across the two pages.
    const auto glyphs = RandomGlyphs(128, seed);
    const Font font(glyphs, Glyph() + (seed % 2 == 0 ? 160 : 128));

    bus.SetOdds(odds);
    const Status status =
        lasting ? SetFont(*osd, font) : InstallFont(*osd, font);
    for (int frame = 0; frame < 500 && osd->glyph_memory()->progress().running;
         ++frame) {
      osd->Flush().IgnoreError();
      board.clock().Advance(kFrame);
    }
    const GlyphProgress progress = osd->glyph_memory()->progress();
    if (!status.ok() || progress.running || !progress.status.ok()) continue;
    ++tally.ok;
    const auto held =
        board.chip().glyphs().subspan(CodeOf(font.first()), glyphs.size());
    if (held != absl::MakeConstSpan(glyphs)) ++tally.ok_but_wrong;
  }
  return tally;
}

TEST(NoisyInstall, IsNeverOkBesideAWrongGlyphAndMostlySucceeds) {
  const Tally tally = InstallMany(200, 2'000, /*lasting=*/false);
  EXPECT_EQ(tally.ok_but_wrong, 0);
  EXPECT_GT(tally.ok, 120);
}

// Reading one byte in place of its neighbour can hide so small a difference.
TEST(NoisyInstall, FindsOneWrongPixelInAFontOfLikeGlyphs) {
  const std::vector<GlyphBitmap> glyphs(32, kTransparentGlyph);
  int ok = 0;
  for (std::uint32_t seed = 0; seed < 1'000; ++seed) {
    std::vector<GlyphBitmap> held = glyphs;
    SetPixel(held[seed % 32], 5, 9, Pixel::kWhite);
    sim::Board board("dp7456", {.model = {.font = held}});
    NoisyBus bus(board.bus(), seed);
    const auto osd =
        MakeDevice("dp7456", Buffer::kWholeFrame, bus, board.clock(), {});
    ASSERT_TRUE(osd->Init().ok());
    bus.SetOdds(500);
    if (!InstallFont(*osd, Font(glyphs)).ok()) continue;
    ++ok;
    ASSERT_EQ(board.chip().glyphs()[seed % 32], kTransparentGlyph) << seed;
  }
  EXPECT_GT(ok, 500);
}

TEST(NoisyInstall, OfSetFontGoesOnUntilTheFontIsRight) {
  const Tally tally = InstallMany(50, 2'000, /*lasting=*/true);
  EXPECT_EQ(tally.ok_but_wrong, 0);
  EXPECT_EQ(tally.ok, 50);
}

}  // namespace
}  // namespace osdkit::reliability
