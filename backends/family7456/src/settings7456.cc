#include "osdkit/internal/settings7456.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "osdkit/internal/nearest.h"
#include "osdkit/internal/register_values7456.h"

namespace osdkit::internal {
namespace {

constexpr int kBlinkTimes = 4;
constexpr int kDuties = std::ssize(kDutyCycles);
constexpr int kShortestBlink = 2;
constexpr int kLongestBlink = 24;

// By BlinkRate. The medium one is the chip's default.
constexpr BlinkTiming kBlinkRates[] = {{4, 4}, {12, 4}, {24, 8}};

int Distance(Vm1 vm1, BlinkTiming timing) {
  const BlinkTiming has = BlinkTimingOf(vm1);
  return std::abs(has.on_fields - timing.on_fields) +
         std::abs(has.off_fields - timing.off_fields);
}

// A setting that takes the nearest of a field's values.
struct Scale {
  template <typename Owner, std::size_t kCount>
  constexpr Scale(Field<Owner> field, const std::uint8_t (&values)[kCount],
                  const char* message)
      : address(Owner::kAddress),
        shift(static_cast<std::uint8_t>(field.shift)),
        mask(static_cast<std::uint8_t>(field.mask())),
        steps(values),
        range(message) {}

  std::uint8_t address;
  std::uint8_t shift;
  std::uint8_t mask;
  Steps steps;
  const char* range;
};

constexpr Scale kBlackLevel(rb::kBlackLevel, kBlackPercent,
                            "the black level must be 0 to 30%");
constexpr Scale kWhiteLevel(rb::kWhiteLevel, kWhitePercent,
                            "the white level must be 80 to 120%");
constexpr Scale kGreyLevel(vm1::kBackgroundBrightness, kGreyPercent,
                           "the grey level must be 0 to 49%");
constexpr Scale kPixelEdgeTime(osdm::kRiseAndFallTime, kEdgeNanos,
                               "the pixel edge time must be 20 to 110 ns");
constexpr Scale kInsertionTime(osdm::kMuxSwitchingTime, kInsertionNanos,
                               "the insertion time must be 30 to 120 ns");

// Applies settings to a copy of the wanted state, and remembers the first
// error.
class Change {
 public:
  explicit Change(const Wanted7456& wanted) : wanted_(wanted) {}

  void Fail(Status why) {
    if (status_.ok()) status_ = why;
  }

  void SetVm0(Vm0 flags, bool set) {
    wanted_.vm0 = wanted_.vm0.With(flags, set);
  }

  template <typename Owner>
  void SetFlag(Owner flag, bool set) {
    wanted_.registers.Set(wanted_.registers.Get<Owner>().With(flag, set));
  }

  // `row` selects among the RB registers.
  void SetNearest(const Scale& scale, int value, int row = 0) {
    const std::optional<int> step = NearestStep(scale.steps, value);
    if (!step) return Fail({Cause::kOutOfRange, scale.range});
    RegisterFile7456& registers = wanted_.registers;
    const int address = scale.address + row;
    registers.Store(address, static_cast<std::uint8_t>(
                                 (registers.Load(address) & ~scale.mask) |
                                 *step << scale.shift));
  }
  void SetNearest(const Scale& scale, const std::optional<Nanos>& time) {
    if (time) SetNearest(scale, Narrow(*time, Nanos32::max()).count());
  }

  void SetOffset(Offset offset) {
    constexpr int kLeft = hos::kDefault.bits;
    constexpr int kUp = vos::kDefault.bits;
    if (offset.right < -kLeft || offset.right >= kLeft || offset.down < -kUp ||
        offset.down >= kUp) {
      return Fail({Cause::kOutOfRange,
                   "the offset must be -32 to 31 right, -16 to 15 down"});
    }
    wanted_.registers.Set(Hos(kLeft + offset.right));
    wanted_.registers.Set(Vos(kUp + offset.down));
  }

  void SetBlinkTiming(BlinkTiming timing) {
    const auto [shorter, longer] =
        std::minmax(timing.on_fields, timing.off_fields);
    if (shorter < kShortestBlink || longer > kLongestBlink) {
      return Fail({Cause::kOutOfRange, "blink times must be 2 to 24 fields"});
    }
    // The present value wins a tie.
    Vm1 best = wanted_.registers.Get<Vm1>();
    for (int choice = 0; choice < kBlinkTimes * kDuties; ++choice) {
      const Vm1 vm1 = vm1::kBlinkDuty.Set(
          vm1::kBlinkTime.Set(best, choice / kDuties), choice % kDuties);
      if (Distance(vm1, timing) < Distance(best, timing)) best = vm1;
    }
    wanted_.registers.Set(best);
  }

  void SetBlinkRate(BlinkRate rate) {
    if (rate > BlinkRate::kSlow) return Fail(Cause::kOutOfRange);
    SetBlinkTiming(kBlinkRates[static_cast<int>(rate)]);
  }

  void SetBackground(Background background) {
    if (background > Background::kGrey) {
      Fail({Cause::kUnsupported, "a 7456's background is none or grey"});
    }
    SetFlag(vm1::kBackgroundMode, background == Background::kGrey);
  }

  void SetStandard(StandardChoice choice) {
    if (choice > StandardChoice::kNtsc) Fail(Cause::kOutOfRange);
    wanted_.follow_input = choice == StandardChoice::kAuto;
    if (!wanted_.follow_input)
      SetVm0(vm0::kPal, choice == StandardChoice::kPal);
  }

  void SetSyncSource(SyncSource source, const Capabilities& chip) {
    if (source > SyncSource::kSyncInPin) Fail(Cause::kOutOfRange);
    if (source == SyncSource::kSyncInPin && !chip.Has(Feature::kSyncInput)) {
      Fail({Cause::kUnsupported, "the chip has no SYNC_IN pin"});
    }
    SetVm0(vm0::kSyncInPin, source == SyncSource::kSyncInPin);
    SetVm0(vm0::kFixedSync, source == SyncSource::kVideoInput ||
                                source == SyncSource::kInternal);
    SetVm0(vm0::kInternalSync, source == SyncSource::kInternal);
  }

  Status CommitTo(Driver7456& driver) const {
    if (status_.ok()) driver.SetWanted(wanted_);
    return status_;
  }

 private:
  Wanted7456 wanted_;
  Status status_;
};

void ChangePicture(const Settings& to, Change& change) {
  if (to.visible) change.SetVm0(vm0::kEnable, *to.visible);
  if (to.offset) change.SetOffset(*to.offset);
  if (to.blink_rate) change.SetBlinkRate(*to.blink_rate);
  if (to.blink_timing) change.SetBlinkTiming(*to.blink_timing);
  if (to.background) change.SetBackground(*to.background);
  for (int row = 0; row < kRows7456; ++row) {
    if (to.black_level)
      change.SetNearest(kBlackLevel, to.black_level->value, row);
    if (to.white_level)
      change.SetNearest(kWhiteLevel, to.white_level->value, row);
  }
  if (to.grey_level) change.SetNearest(kGreyLevel, to.grey_level->value);
  change.SetNearest(kPixelEdgeTime, to.pixel_edge_time);
  change.SetNearest(kInsertionTime, to.insertion_time);
}

// Before Init() the bus has not been asked, and is given the benefit of the
// doubt.
bool CanSetBlackLevel(const Driver7456& driver) {
  return driver.link().can_read() ||
         driver.health().state == ChipState::kUninitialized;
}

void ChangeVideo(const Settings& to, const Driver7456& driver, Change& change) {
  if (to.video_standard) change.SetStandard(*to.video_standard);
  if (to.sync_source)
    change.SetSyncSource(*to.sync_source, driver.capabilities());
  if (to.auto_black_level) {
    if (!CanSetBlackLevel(driver)) change.Fail(Cause::kCannotRead);
    change.SetFlag(osdbl::kDisableAutoBlack, !*to.auto_black_level);
  }
  if (to.video_output)
    change.SetVm0(vm0::kDisableVideoBuffer, !*to.video_output);
  if (to.show_at_vsync) change.SetVm0(vm0::kEnableAtVsync, *to.show_at_vsync);
}

}  // namespace

Status Configure(Driver7456& driver, const Settings& changes) {
  Change change(driver.wanted());
  ChangePicture(changes, change);
  ChangeVideo(changes, driver, change);
  if (changes.standby)
    change.Fail({Cause::kUnsupported, "a 7456 has no standby"});
  OSDKIT_TRY(change.CommitTo(driver));
  UpdateSoftwareBlink(driver, changes.software_blink.value_or(
                                  driver.software_blink().enabled()));
  return {};
}

void UpdateSoftwareBlink(Driver7456& driver, bool enabled) {
  const SoftwareBlink::Millis field(enabled ? 20 : 0);
  const BlinkTiming timing =
      BlinkTimingOf(driver.wanted().registers.Get<Vm1>());
  driver.SetSoftwareBlink(field * timing.on_fields, field * timing.off_fields);
}

Settings SettingsOf(const Driver7456& driver) {
  const Wanted7456& wanted = driver.wanted();
  const RegisterFile7456& registers = wanted.registers;
  const auto vm1 = registers.Get<Vm1>();
  const auto osdm = registers.Get<Osdm>();
  const RowLevels top_row = LevelsOf(registers.Get<Rb>());
  Settings settings = {
      .visible = wanted.vm0.Has(vm0::kEnable),
      .offset = OffsetOf(registers.Get<Hos>(), registers.Get<Vos>()),
      .blink_rate = BlinkRateOf(BlinkTimingOf(vm1)),
      .software_blink = driver.software_blink().enabled(),
      .background =
          vm1.Has(vm1::kBackgroundMode) ? Background::kGrey : Background::kNone,
      .white_level = top_row.white,
      .black_level = top_row.black,
      .grey_level = GreyLevelOf(vm1),
      .blink_timing = BlinkTimingOf(vm1),
      .video_standard = wanted.follow_input         ? StandardChoice::kAuto
                        : wanted.vm0.Has(vm0::kPal) ? StandardChoice::kPal
                                                    : StandardChoice::kNtsc,
      .sync_source = SyncSourceOf(wanted.vm0),
      .pixel_edge_time = PixelEdgeTimeOf(osdm),
      .insertion_time = InsertionTimeOf(osdm),
      .video_output = !wanted.vm0.Has(vm0::kDisableVideoBuffer),
      .show_at_vsync = wanted.vm0.Has(vm0::kEnableAtVsync),
  };
  if (CanSetBlackLevel(driver)) {
    settings.auto_black_level =
        !registers.Get<Osdbl>().Has(osdbl::kDisableAutoBlack);
  }
  return settings;
}

Status RowBrightness7456::Set(int row, RowLevels levels) {
  if (!Get(row)) return Cause::kOffGrid;
  Change change(driver_.wanted());
  change.SetNearest(kBlackLevel, levels.black.value, row);
  change.SetNearest(kWhiteLevel, levels.white.value, row);
  return change.CommitTo(driver_);
}

std::optional<RowLevels> RowBrightness7456::Get(int row) const {
  if (row < 0 || row >= kRows7456) return std::nullopt;
  return LevelsOf(driver_.wanted().registers.Get<Rb>(row));
}

}  // namespace osdkit::internal
