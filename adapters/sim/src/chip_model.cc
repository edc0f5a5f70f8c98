#include "osdkit/sim/chip_model.h"

#include <algorithm>
#include <chrono>
#include <random>

#include "datasheet_7456.h"
#include "osdkit/sim/fonts.h"
#include "video_timing.h"

namespace osdkit::sim {
namespace {

constexpr Time kLongestPowerOn = std::chrono::milliseconds(50);

}  // namespace

ChipModel::ChipModel(const ModelOptions& options)
    : tolerance_(options.tolerance),
      video_(options.video),
      quirks_(options.quirks) {}

void ChipModel::Select(Time time) {
  Deselect(time);
  // A chip that wakes in the middle of a select has missed its edge.
  listening_ = powered_ && now_ >= deaf_until_ && !reset_low_since_;
  if (listening_) OnSelect();
}

std::uint8_t ChipModel::Transfer(std::uint8_t mosi, Time start, Time end) {
  AdvanceTo(start);
  const std::uint8_t miso = NextMiso();
  if (listening_) OnByte(mosi, std::max(end - start, Time::zero()));
  AdvanceTo(end);
  return miso;
}

void ChipModel::Deselect(Time time) {
  AdvanceTo(time);
  if (listening_) OnDeselect();
  listening_ = false;
}

void ChipModel::AdvanceTo(Time time) {
  if (time <= now_) return;
  now_ = time;
  OnAdvance();
}

void ChipModel::SetResetPin(Level level) {
  if (level == Level::kLow) {
    if (!reset_low_since_) reset_low_since_ = now_;
    listening_ = false;
    return;
  }
  if (!reset_low_since_) return;
  const Time missing = *reset_low_since_ + shortest_reset_pulse() - now_;
  reset_low_since_.reset();
  if (!powered_) return;
  if (missing > Time::zero() &&
      !Report(Rule::kResetPulseTooShort, Severity::kError, "RESET", missing)) {
    return;
  }
  ++counters_.resets;
  if (display_on()) ++counters_.display_offs;
  OnReset(ResetCause::kPin);
}

std::optional<Time> ChipModel::LastVsync() const {
  const std::optional<VideoStandard> standard = timing();
  if (!standard || !powered_ || now_ < VideoTiming::kFirstField) {
    return std::nullopt;
  }
  return now_ - TimingOf(*standard).IntoField(now_);
}

bool ChipModel::HasErrors() const {
  return std::any_of(findings_.begin(), findings_.end(),
                     [](const Finding& finding) {
                       return finding.severity == Severity::kError;
                     });
}

void ChipModel::PowerOff(Level miso) {
  LosePower(miso);
  powered_ = false;
}

void ChipModel::PowerOn() {
  if (powered_) return;
  powered_ = true;
  excused_until_ = now_ + kLongestPowerOn;
  OnReset(ResetCause::kPowerOn);
}

void ChipModel::Brownout(Time length, Level miso) {
  LosePower(miso);
  deaf_until_ = now_ + length;
}

void ChipModel::LosePower(Level miso) {
  listening_ = false;
  floating_miso_ = miso == Level::kHigh ? UINT8_MAX : 0;
  OnReset(ResetCause::kPowerLoss);
}

void ChipModel::Scramble(std::uint32_t seed) {
  std::mt19937 random(seed);
  const Grid grid = memory_grid();
  // The last code of a page is left out: it ends a run on every chip.
  const auto codes =
      std::min<std::size_t>(glyphs().size(), ds7456::kPageSize) - 1;
  for (int row = 0; row < grid.rows; ++row) {
    for (int col = 0; col < grid.cols; ++col) {
      const Cell old = cell({row, col});
      Glyph wrong = old.glyph;
      while (wrong == old.glyph || IsBlank({wrong})) {
        wrong = static_cast<Glyph>(random() % codes);
      }
      CorruptCell({row, col}, {wrong, old.style});
    }
  }
}

bool ChipModel::Report(Rule rule, Severity severity, std::string_view access,
                       Time too_early) {
  if (now_ >= excused_until_) {
    auto found = std::find_if(
        findings_.begin(), findings_.end(), [&](const Finding& finding) {
          return finding.rule == rule && finding.severity == severity;
        });
    if (found == findings_.end()) {
      found = findings_.insert(found, {.rule = rule,
                                       .severity = severity,
                                       .first_time = now_,
                                       .first_access = access});
    }
    ++found->count;
    found->too_early = std::max(found->too_early, too_early);
  }
  return severity == Severity::kWarning || forgiving();
}

void ChipModel::CountCellWrite(bool changed) {
  ++counters_.cell_writes;
  if (changed) ++counters_.cell_changes;
  const std::optional<VideoStandard> standard = timing();
  if (display_on() && standard && !TimingOf(*standard).InBlanking(now_)) {
    ++counters_.writes_outside_blanking;
  }
}

Screen ChipModel::Copy(Grid grid) const {
  const absl::Span<const GlyphBitmap> bitmaps = glyphs();
  std::u32string known(bitmaps.size(), U'\0');
  Screen screen = {.grid = grid};
  for (int row = 0; row < grid.rows; ++row) {
    for (int col = 0; col < grid.cols; ++col) {
      const Cell next = cell({row, col});
      char32_t& character = known.at(CodeOf(next.glyph));
      if (character == U'\0') {
        character = Recognize(bitmaps[CodeOf(next.glyph)]);
      }
      screen.cells.push_back(next);
      screen.characters.push_back(character);
    }
  }
  return screen;
}

}  // namespace osdkit::sim
