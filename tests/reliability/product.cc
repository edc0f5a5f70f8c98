#include "product.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

#include "absl/strings/str_cat.h"
#include "promise.h"

namespace osdkit::reliability {
namespace {

void Require(Status status) {
  if (!status.ok()) throw std::logic_error(std::string(status.message()));
}

std::string Describe(Cell cell) {
  return absl::StrCat(absl::Hex(CodeOf(cell.glyph)),
                      cell.style.blink ? " blink" : "",
                      cell.style.invert ? " invert" : "",
                      cell.style.grey_background ? " grey" : "");
}

}  // namespace

Instant WatchdogClock::Now() {
  constexpr std::int64_t kMostReadings = 5'000'000;
  if (++readings_ > kMostReadings) {
    std::cerr << run_name_ << ": a call hangs\n";
    std::abort();
  }
  return clock_.Now();
}

Product::Product(const Design& design)
    : design_(design),
      board_(design.chip, design.board),
      watchdog_(board_.clock()) {
  watchdog_.SetRunName(design.chip);
  Boot();
}

void Product::Boot() {
  bus().Abort();
  Options7456 options;
  if (design_.reset_pin) options.reset_pin = &board_.reset_pin();
  if (design_.blanking == BlankingKind::kByPin) options.blanking = &by_pin_;
  if (design_.blanking == BlankingKind::kByStatus)
    options.blanking = &by_status_;
  osd_ = MakeDevice(design_.chip, design_.buffer, watched_bus_, watchdog_,
                    options);
  Require(osd().Configure({.offset = Offset{.right = 12, .down = 9},
                           .blink_rate = BlinkRate::kSlow,
                           .white_level = Percent{90}}));
  if (osd().capabilities().Has(Feature::kGlyphMemory)) {
    Require(osd().SetCharset(kAsciiCharset));
    Require(osd().Configure({.pixel_edge_time = Nanos(20)}));
  }
  const Grid grid = chip().memory_grid();
  drawn_.assign(static_cast<std::size_t>(grid.rows) * grid.cols,
                {osd().charset().blank()});
}

OsdDevice& Product::osd() {
  watchdog_.Feed();
  return *osd_;
}

void Product::Draw(Position position, Cell cell) {
  Require(osd().Put(position, cell.glyph, cell.style));
  drawn_.at(position.row * chip().memory_grid().cols + position.col) = cell;
}

void Product::Scribble(std::mt19937& random, int runs) {
  const Capabilities& can = osd().capabilities();
  const Grid grid = osd().grid();
  for (int run = 0; run < runs; ++run) {
    const auto some = [&](Feature feature) {
      return can.Has(feature) && Below(random, 4) == 0;
    };
    const Style style = {some(Feature::kBlink), some(Feature::kInvert),
                         some(Feature::kGreyBackground)};
    const int codes =
        Below(random, 4) == 0 ? can.glyphs : std::min(can.glyphs, 256);
    Position position = {Below(random, grid.rows), Below(random, grid.cols)};
    for (int left = 1 + Below(random, 9); left > 0 && grid.Contains(position);
         --left) {
      const Glyph glyph = Glyph() + Below(random, codes);
      if (can.HasGlyph(glyph)) Draw(position, {glyph, style});
      ++position.col;
    }
  }
}

void Product::Scribble(std::uint32_t seed) {
  std::mt19937 random(seed);
  Scribble(random, 10);
}

Status Product::RunFrame() {
  const sim::Time next = clock().time() + kFrame;
  const Status status = osd().Flush();
  clock().AdvanceTo(next);
  return status;
}

void Product::RunFor(sim::Time length) {
  const sim::Time end = clock().time() + length;
  while (clock().time() < end) RunFrame().IgnoreError();
}

std::string Product::RunUntilRight(sim::Time limit) {
  const sim::Time end = clock().time() + limit;
  std::string mismatch;
  do {
    RunFrame().IgnoreError();
    mismatch = Mismatch();
  } while (!mismatch.empty() && clock().time() < end);
  return mismatch;
}

std::string Product::Mismatch() {
  const Grid grid = chip().visible_grid();
  for (int row = 0; row < grid.rows; ++row) {
    for (int col = 0; col < grid.cols; ++col) {
      const Cell shown = chip().cell({row, col});
      const Cell drawn = drawn_[row * grid.cols + col];
      if (shown == drawn) continue;
      return absl::StrCat("cell ", row, ",", col, " is ", Describe(shown),
                          ", not ", Describe(drawn));
    }
  }
  if (!chip().display_on()) return "the display is off";
  for (const auto& [name, value] : chip().settings()) {
    // Without MISO a driver must leave the register with the factory trim
    // alone.
    if (name == "OSDBL" && !bus().profile().can_read) continue;
    const int healthy = HealthySettings().at(name);
    if (value == healthy) continue;
    return absl::StrCat(name, " is ", absl::Hex(value), ", not ",
                        absl::Hex(healthy));
  }
  return "";
}

const sim::Registers& Product::HealthySettings() {
  if (healthy_video_ == chip().video()) return healthy_settings_;
  healthy_video_ = chip().video();
  Design design = design_;
  design.board.model.video = chip().video();
  design.board.bus.observer = nullptr;
  Product twin(design);
  Require(twin.osd().Init());
  Require(twin.osd().Flush());
  return healthy_settings_ = twin.chip().settings();
}

std::string Product::BrokenRules() {
  std::string text;
  for (const sim::Finding& finding : chip().findings()) {
    if (finding.rule != sim::Rule::kIncompleteCommand)
      text += ToString(finding);
  }
  if (bus().counters().misuses > 0) text += "the bus's contract was broken";
  return text;
}

std::vector<GlyphBitmap> RandomGlyphs(int count, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::vector<GlyphBitmap> glyphs(count);
  for (GlyphBitmap& glyph : glyphs) {
    for (std::uint8_t& byte : glyph) byte = static_cast<std::uint8_t>(random());
  }
  return glyphs;
}

}  // namespace osdkit::reliability
