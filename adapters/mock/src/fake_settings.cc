#include "fake_settings.h"

#include "chips.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/settings_fields.h"
#include "osdkit/known_chips.h"
#include "plausible_settings.h"

namespace osdkit::internal::kit {
namespace {

// The limits of an invented chip: those of analog video itself.
constexpr Percent kBrightest = {120};
constexpr int kLinePixels = 720;
constexpr int kLongestBlinkFields = 600;
constexpr Nanos kLongestEdge{1'000};

bool Within(int value, int least, int most) {
  return value >= least && value <= most;
}

bool IsPlausible(bool /*flag*/) { return true; }
bool IsPlausible(Percent level) {
  return Within(level.value, 0, kBrightest.value);
}
bool IsPlausible(Offset offset) {
  return Within(offset.right, -kLinePixels, kLinePixels) &&
         Within(offset.down, -kLinePixels, kLinePixels);
}
bool IsPlausible(BlinkTiming timing) {
  return Within(timing.on_fields, 1, kLongestBlinkFields) &&
         Within(timing.off_fields, 1, kLongestBlinkFields);
}
bool IsPlausible(Nanos time) {
  return time >= Nanos::zero() && time <= kLongestEdge;
}
bool IsPlausible(BlinkRate rate) { return rate <= BlinkRate::kSlow; }
bool IsPlausible(Background background) {
  return background <= Background::kBlackScreen;
}
bool IsPlausible(StandardChoice choice) {
  return choice <= StandardChoice::kNtsc;
}
bool IsPlausible(SyncSource source) { return source <= SyncSource::kSyncInPin; }

}  // namespace

FakeSettings::FakeSettings(const Capabilities& chip, Clock& clock)
    : chip_(chip), settings_(kPlausibleSettings), rows_(chip.pal_grid.rows) {
  if (!chip.Has(Feature::kStandby)) settings_.standby.reset();
  const Capabilities* known = FindChip(chip.name);
  if (known != nullptr && *known == chip) {
    real_ = MakeBackend(chip.name, bus_, clock);
    real_->BeginInit().IgnoreError();
    smallest_real_step_ = static_cast<Engine&>(*real_).link().smallest_step();
  }
}

Status FakeSettings::Configure(const Settings& changes) {
  if (real_) return real_->Configure(changes);
  if ((changes.standby && !chip_.Has(Feature::kStandby)) ||
      (changes.sync_source == SyncSource::kSyncInPin &&
       !chip_.Has(Feature::kSyncInput))) {
    return Cause::kUnsupported;
  }
  Settings next = settings_;
  bool plausible = true;
  ForEachSetting([&](const char* /*name*/, auto field) {
    if (!field(changes)) return;
    plausible = plausible && IsPlausible(*field(changes));
    field(next) = field(changes);
  });
  if (!plausible) return Cause::kOutOfRange;

  settings_ = next;
  for (RowLevels& row : rows_) {
    row = {changes.black_level.value_or(row.black),
           changes.white_level.value_or(row.white)};
  }
  return {};
}

Settings FakeSettings::settings() const {
  if (real_) return real_->settings();
  Settings settings = settings_;
  settings.black_level = rows_.front().black;
  settings.white_level = rows_.front().white;
  return settings;
}

Status FakeSettings::Set(int row, RowLevels levels) {
  if (real_) return real_->row_brightness()->Set(row, levels);
  if (!Get(row)) return Cause::kOffGrid;
  if (!IsPlausible(levels.black) || !IsPlausible(levels.white)) {
    return Cause::kOutOfRange;
  }
  rows_[row] = levels;
  return {};
}

std::optional<RowLevels> FakeSettings::Get(int row) const {
  if (real_) return real_->row_brightness()->Get(row);
  if (row < 0 || row >= std::ssize(rows_)) return std::nullopt;
  return rows_[row];
}

}  // namespace osdkit::internal::kit
