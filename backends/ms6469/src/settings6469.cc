#include "osdkit/internal/settings6469.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "osdkit/internal/nearest.h"
#include "osdkit/internal/settings_fields.h"

namespace osdkit::internal {
namespace {

using display_control::kBlinking;
using display_control::kDisplayOn;
using display_control::kOscillatorOn;
using display_position::kHorizontal;
using display_position::kVertical;

// By VC1.
constexpr std::uint8_t kWhitePercent[] = {75, 90};
// By BS1 and BS0.
constexpr Background kBackgrounds[] = {Background::kNone, Background::kOutline,
                                       Background::kBlackCells,
                                       Background::kBlackScreen};
constexpr int kPixelsPerStep = 12;
constexpr int kLinesPerStep = 9;
constexpr int kLastStep = 31;

// A raw command may have turned blinking off.
BlinkRate BlinkRateOf(DisplayControl display) {
  return static_cast<BlinkRate>(std::max(kBlinking.Get(display), 1) - 1);
}

std::optional<int> StepOf(int distance, int step_size, int usual_step) {
  if (distance < -usual_step * step_size ||
      distance > (kLastStep - usual_step) * step_size) {
    return std::nullopt;
  }
  return (distance + usual_step * step_size + step_size / 2) / step_size;
}

Status SetOffset(Offset offset, Wanted6469& wanted) {
  const auto horizontal =
      StepOf(offset.right, kPixelsPerStep, kUsualHorizontalStep);
  const auto vertical = StepOf(offset.down, kLinesPerStep, kUsualVerticalStep);
  if (!horizontal || !vertical) {
    return {Cause::kOutOfRange,
            "the offset must be -60 to 312 right, -27 to 252 down"};
  }
  wanted.position = kVertical.Of(*vertical) | kHorizontal.Of(*horizontal);
  return {};
}

Status SetBackground(Background background, Wanted6469& wanted) {
  const auto* found =
      std::find(std::begin(kBackgrounds), std::end(kBackgrounds), background);
  if (found == std::end(kBackgrounds)) {
    return {Cause::kUnsupported, "the MS6469 has no grey background"};
  }
  wanted.background =
      background_control::kKind.Of(static_cast<int>(found - kBackgrounds));
  return {};
}

Status SetWhiteLevel(Percent level, Wanted6469& wanted) {
  const std::optional<int> step = NearestStep(kWhitePercent, level.value);
  if (!step) return {Cause::kOutOfRange, "the white level must be 75 to 90%"};
  wanted.level = output_level::kBrightness.Set(wanted.level, *step);
  return {};
}

}  // namespace

Status Configure(Driver6469& driver, const Settings& changes) {
  if (!SetsOnly(changes, SettingsOf(driver))) {
    return {Cause::kUnsupported, "the MS6469 lacks one of these settings"};
  }
  Wanted6469 wanted = driver.wanted();
  DisplayControl& display = wanted.display;
  if (changes.visible) display = display.With(kDisplayOn, *changes.visible);
  if (changes.standby) display = display.With(kOscillatorOn, !*changes.standby);
  if (changes.blink_rate) {
    if (*changes.blink_rate > BlinkRate::kSlow) return Cause::kOutOfRange;
    display = kBlinking.Set(display, static_cast<int>(*changes.blink_rate) + 1);
  }
  if (changes.offset) OSDKIT_TRY(SetOffset(*changes.offset, wanted));
  if (changes.background)
    OSDKIT_TRY(SetBackground(*changes.background, wanted));
  if (changes.white_level)
    OSDKIT_TRY(SetWhiteLevel(*changes.white_level, wanted));
  driver.SetWanted(wanted);
  UpdateSoftwareBlink(driver, changes.software_blink.value_or(
                                  driver.software_blink().enabled()));
  return {};
}

void UpdateSoftwareBlink(Driver6469& driver, bool enabled) {
  // 2, 1 and 0.5 Hz.
  constexpr int kFastPhaseMillis = 250;
  const int rate = static_cast<int>(BlinkRateOf(driver.wanted().display));
  const SoftwareBlink::Millis phase(enabled ? kFastPhaseMillis << rate : 0);
  driver.SetSoftwareBlink(phase, phase);
}

Settings SettingsOf(const Driver6469& driver) {
  const Wanted6469& wanted = driver.wanted();
  const int horizontal = kHorizontal.Get(wanted.position);
  const int vertical = kVertical.Get(wanted.position);
  return {
      .visible = wanted.display.Has(kDisplayOn),
      .offset = Offset{(horizontal - kUsualHorizontalStep) * kPixelsPerStep,
                       (vertical - kUsualVerticalStep) * kLinesPerStep},
      .blink_rate = BlinkRateOf(wanted.display),
      .software_blink = driver.software_blink().enabled(),
      .background =
          kBackgrounds[background_control::kKind.Get(wanted.background)],
      .white_level =
          Percent{kWhitePercent[output_level::kBrightness.Get(wanted.level)]},
      .standby = !wanted.display.Has(kOscillatorOn),
  };
}

void DoubleRows6469::UpdateGrid() {
  driver_.SetGrid(WithDoubleRows({kRows6469, kCols6469}, chosen()));
}

void DoubleRows6469::SendDoubleRows(RowSet rows) {
  Wanted6469 wanted = driver_.wanted();
  if (rows == wanted.double_rows) return;
  wanted.double_rows = static_cast<std::uint16_t>(rows);
  driver_.SetWanted(wanted);
}

}  // namespace osdkit::internal
