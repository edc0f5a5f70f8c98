#include "drizzle.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <vector>

#include "absl/strings/str_cat.h"
#include "promise.h"

namespace osdkit::reliability {
namespace {

using std::chrono::milliseconds;
using std::chrono::seconds;

// One step a period meets blanking only by chance.
bool KeepsBlanking(const Product& product, const ControlLoop& loop) {
  return product.design().blanking != BlankingKind::kNone &&
         loop.style != ControlLoop::Style::kOneStep;
}

void ExpectInBlanking(Product& product, const ControlLoop& loop,
                      std::int64_t outside_before) {
  const std::int64_t outside =
      product.chip().counters().writes_outside_blanking - outside_before;
  Expect("writes stay in blanking", KeepsBlanking(product, loop) && outside > 0
                                        ? absl::StrCat(outside, " did not")
                                        : "");
}

// The cells of one change that a chip has not yet been seen to hold.
class Awaited {
 public:
  explicit Awaited(Product& product) : product_(product) {}

  void Draw(std::uint32_t seed, int runs) {
    const std::vector<Cell> before = product_.drawn();
    std::mt19937 random(seed);
    product_.Scribble(random, runs);
    for (int index = 0; index < std::ssize(before); ++index) {
      if (product_.drawn()[index] == before[index]) continue;
      // Only the byte that differs is sent, so the other must be sound.
      product_.chip().CorruptCell(PositionOf(index), before[index]);
      cells_.push_back(index);
    }
  }

  bool HasArrived() {
    std::erase_if(cells_, [&](int index) {
      return product_.chip().cell(PositionOf(index)) == product_.drawn()[index];
    });
    return cells_.empty();
  }

  // Flips a bit in any other cell.
  void CorruptAnother(std::mt19937& random) {
    const int index = Below(random, static_cast<int>(product_.drawn().size()));
    if (std::find(cells_.begin(), cells_.end(), index) != cells_.end()) return;
    Cell cell = product_.chip().cell(PositionOf(index));
    cell.glyph = static_cast<Glyph>(CodeOf(cell.glyph) ^ 1 << Below(random, 7));
    product_.chip().CorruptCell(PositionOf(index), cell);
  }

 private:
  Position PositionOf(int index) const {
    const int cols = product_.chip().memory_grid().cols;
    return {index / cols, index % cols};
  }

  Product& product_;
  std::vector<int> cells_;
};

void MakeTwinOf(Product& product, Product& twin) {
  twin.chip().SetVideo(product.chip().video());
  twin.osd().SetUpkeep(kNoUpkeep).IgnoreError();
  twin.osd().Init().IgnoreError();
  const Grid grid = product.osd().grid();
  for (int index = 0; index < grid.rows * grid.cols; ++index) {
    twin.Draw({index / grid.cols, index % grid.cols}, product.drawn()[index]);
  }
  twin.osd().Flush().IgnoreError();
  product.osd().Flush().IgnoreError();
}

}  // namespace

void DrizzleOfCorruption(Product& product, const ControlLoop& loop,
                         std::mt19937& random) {
  constexpr int kPeriods = 150;
  constexpr int kMostDelay = 2;
  Product twin(product.design());
  MakeTwinOf(product, twin);
  const bool comparable =
      twin.osd().health().lean_writes == product.osd().health().lean_writes &&
      (product.design().blanking == BlankingKind::kNone ||
       (KeepsBlanking(product, loop) && loop.period >= kFrame));
  const auto outside = product.chip().counters().writes_outside_blanking;

  Awaited ours(product);
  Awaited twins(twin);
  int delay = 0;
  bool both_done = true;
  for (int period = 0; period < kPeriods || !ours.HasArrived(); ++period) {
    if (both_done && ours.HasArrived() && Below(random, 3) == 0) {
      const auto seed = static_cast<std::uint32_t>(random());
      const int runs = Below(random, 8) == 0 ? 40 : 1;
      ours.Draw(seed, runs);
      twins.Draw(seed, runs);
      delay = 0;
    }
    twin.clock().AdvanceTo(product.clock().time());
    both_done = loop.Run(twin);
    both_done &= loop.Run(product);
    if (!ours.HasArrived() && twins.HasArrived()) ++delay;
    Expect(
        "upkeep delays a change by at most two steps",
        delay > (comparable ? kMostDelay : 10 * kPeriods) ? "it is late" : "");
    ours.CorruptAnother(random);
  }
  ExpectInBlanking(product, loop, outside);
}

void DrizzleOfVideo(Product& product, const ControlLoop& loop,
                    std::mt19937& random) {
  sim::ChipModel& chip = product.chip();
  const Capabilities& can = product.osd().capabilities();
  const bool to_ntsc = chip.video() == sim::Video::kPal;
  const sim::Video video = to_ntsc ? sim::Video::kNtsc : sim::Video::kPal;
  const Grid wanted = to_ntsc ? can.ntsc_grid : can.pal_grid;
  const bool weak = Below(random, 2) == 0;
  // Readings come with the checks, which a faster flicker could keep step with.
  const sim::Time tick = std::max(loop.period, kFrame);
  const sim::Time half_cycle =
      tick * (1 + Below(random, static_cast<int>(seconds(1) / tick) + 1));

  const sim::Time start = product.clock().time();
  while (chip.visible_grid() != wanted) {
    const sim::Time passed = product.clock().time() - start;
    Expect(weak ? "a weak signal is followed within 10 s"
                : "video is followed within 3 s",
           passed > seconds(weak ? 10 : 3)
               ? "its sync lasts " + sim::ToString(half_cycle)
               : "");
    chip.SetVideo(weak && passed / half_cycle % 2 == 0 ? sim::Video::kNone
                                                       : video);
    product.Scribble(random, Below(random, 3));
    loop.Run(product);
  }
  chip.SetVideo(video);
}

void DrizzleOfBrownouts(Product& product, const ControlLoop& loop,
                        std::mt19937& random,
                        const std::function<bool()>& glyphs_back) {
  constexpr int kMostPeriods = 20'000;
  constexpr sim::Time kLongestAbsence = milliseconds(400);
  sim::ChipModel& chip = product.chip();
  const auto outside = chip.counters().writes_outside_blanking;
  int brownouts = 1 + Below(random, 2);
  bool recovering = false;
  sim::Time last_seen = product.clock().time();
  for (int period = 0; brownouts > 0 || recovering || !glyphs_back();
       ++period) {
    Expect("glyphs are reloaded", period == kMostPeriods ? "not yet" : "");
    if (brownouts > 0 && !recovering && Below(random, 30) == 0) {
      --brownouts;
      recovering = true;
      chip.Brownout(milliseconds(Below(random, 51)));
    }
    if (period % 5 == 0) {
      product.Draw({0, 0}, {Glyph() + (1 + period / 5 % 100)});
    }
    loop.Run(product);
    if (chip.display_on() && chip.cell({0, 0}) == product.drawn()[0]) {
      recovering = false;
      last_seen = product.clock().time();
    }
    const sim::Time absence = product.clock().time() - last_seen;
    Expect("a reload keeps the picture away for at most 400 ms",
           !recovering && loop.period <= kFrame && absence > kLongestAbsence
               ? sim::ToString(absence)
               : "");
  }
  ExpectInBlanking(product, loop, outside);
}

}  // namespace osdkit::reliability
