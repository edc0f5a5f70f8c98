#include "osdkit/internal/glyph_memory7456.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace osdkit::internal {
namespace {

constexpr int kMostRetries = 100;
constexpr int kReloadRetries = InstallOptions().retries;

// How many glyphs the chip has from `first` on; negative past its last.
int RoomFrom(Glyph first, const Driver7456& driver) {
  return driver.capabilities().glyphs - CodeOf(first);
}

}  // namespace

Status GlyphMemory7456::BeginInstall(const Font& font,
                                     const InstallOptions& options) {
  if (options.retries < 0 || options.retries > kMostRetries) {
    return Cause::kOutOfRange;
  }
  const int room = std::max(RoomFrom(font.first(), driver_), 0);
  OSDKIT_TRY(
      Begin(options.verify ? Task::kInstall : Task::kBlindInstall, font,
            options.truncate ? std::min(font.size(), room) : font.size()));
  allowed_retries_ = static_cast<std::uint8_t>(options.retries);
  keep_font_ = options.restore_volatile && driver_.can_read();
  return {};
}

Status GlyphMemory7456::BeginCompare(const Font& font) {
  return Begin(Task::kCompare, font, font.size());
}

Status GlyphMemory7456::BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) {
  const int room = RoomFrom(first, driver_);
  if (room < 0 || glyphs.size() > static_cast<std::size_t>(room)) {
    return Cause::kNoSuchGlyph;
  }
  const Font font(glyphs, first);
  OSDKIT_TRY(Begin(Task::kRead, font, font.size()));
  destination_ = glyphs.data();
  return {};
}

Status GlyphMemory7456::Begin(Task task, const Font& font, int count) {
  if (progress_.running) return Cause::kBusy;
  if (count < 0) return Cause::kInvalidArgument;
  if (count > 0 && count > RoomFrom(font.first(), driver_)) {
    return Cause::kFontTooLarge;
  }
  if (driver_.health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  if (task != Task::kBlindInstall && !driver_.can_read()) {
    return Cause::kCannotRead;
  }
  // A reload that is under way hands over after its present glyph.
  if (!attached_) OSDKIT_TRY(driver_.Attach(*this));
  attached_ = true;
  task_ = task;
  font_ = font;
  keep_font_ = false;
  last_differed_ = true;
  progress_ = {.running = true, .glyph = font.first(), .total = count};
  return {};
}

Status GlyphMemory7456::Finish(
    absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  for (int reported = 0; progress_.running;) {
    // A failure that concerns the job ends it, and is in its status.
    const StepResult step = driver_.Step(kUnlimited);
    if (step.status == Cause::kBudgetTooSmall) return step.status;
    if (!progress_.running) break;
    if (progress_.done != reported) on_progress(progress_);
    reported = progress_.done;
    if (step.wait > Micros::zero()) driver_.clock().Sleep(step.wait);
  }
  // Puts the display back, whatever became of the job.
  const Status restored = driver_.RunUntilDone();
  on_progress(progress_);
  return progress_.status.ok() ? restored : progress_.status;
}

void GlyphMemory7456::Resume() {
  if (volatile_.pending()) driver_.Wake();
  if (!attached_ && volatile_.BeginRound(driver_.clock().Now())) {
    attached_ = driver_.Attach(*this).ok();
  }
}

Work GlyphMemory7456::Prepare() {
  if (!driver_.hidden_for_glyphs()) {
    driver_.SetHiddenForGlyphs(true);
    return Work::kAgain;
  }
  if (!transfer_.running() && !BeginNextGlyph()) {
    driver_.Detach();
    Release();
    return Work::kAgain;
  }
  transfer_.Prepare(driver_);
  return Work::kSend;
}

bool GlyphMemory7456::BeginNextGlyph() {
  if (progress_.running && progress_.done == progress_.total) {
    const Glyph end = font_.first() + progress_.total;
    if (keep_font_ && volatile_.Keep(font_, end, driver_.capabilities())) {
      driver_.SetRestorer(*this);
    }
    EndJob({});
    return false;
  }
  reloading_ = !progress_.running;
  writes_ = 0;
  stage_ = Stage::kCompare;

  if (reloading_) {
    const std::optional<Glyph> glyph =
        volatile_.Next(driver_.clock().Now(), driver_.screen());
    if (!glyph) return false;
    const GlyphBitmap* bitmap = volatile_.Load(*glyph);
    if (bitmap == nullptr) {
      volatile_.OnReloaded(*glyph);
      return false;
    }
    transfer_.BeginCompare(*glyph, *bitmap, true);
    return true;
  }

  progress_.glyph = font_.first() + progress_.done;
  if (task_ == Task::kRead) {
    transfer_.BeginRead(progress_.glyph, destination_[progress_.done]);
    return true;
  }
  const GlyphBitmap* bitmap = font_.Load(progress_.done);
  if (bitmap == nullptr) {
    EndJob({Cause::kInvalidArgument, "the font's source gave no glyph"});
    return false;
  }
  transfer_.BeginCompare(progress_.glyph, *bitmap, last_differed_);
  if (task_ == Task::kBlindInstall) {
    CountDifference();
    BeginWrite();
  }
  return true;
}

void GlyphMemory7456::CountDifference() {
  if (progress_.different++ == 0) progress_.first_different = progress_.glyph;
}

void GlyphMemory7456::BeginWrite() {
  stage_ = Stage::kWrite;
  // A retry takes the way that every 7456 driver uses.
  const bool first_try = writes_++ == 0;
  transfer_.BeginWrite(transfer_.glyph(), transfer_.bitmap(), first_try);
}

Cause GlyphMemory7456::OnSent() {
  const Cause cause = transfer_.OnSent(driver_);
  return cause != Cause::kOk || transfer_.running() ? cause : OnTransferDone();
}

Cause GlyphMemory7456::OnTransferDone() {
  const Task task = reloading_ ? Task::kInstall : task_;
  if (stage_ == Stage::kWrite && task == Task::kInstall) {
    stage_ = Stage::kVerify;
    transfer_.BeginCompare(transfer_.glyph(), transfer_.bitmap(), false);
    return Cause::kOk;
  }

  const bool differs = transfer_.differs();
  if (stage_ == Stage::kCompare && !reloading_) {
    last_differed_ = differs;
    if (differs) CountDifference();
  }
  if (!differs || task != Task::kInstall) {
    OnGlyphDone();
  } else if (writes_ <= (reloading_ ? kReloadRetries : allowed_retries_)) {
    if (writes_ > 0 && !reloading_) ++progress_.retries;
    BeginWrite();
  } else {
    if (reloading_) {
      volatile_.OnReloadFailed(transfer_.glyph());
    } else {
      EndJob(Cause::kVerifyFailed);
    }
    return Cause::kVerifyFailed;
  }
  return Cause::kOk;
}

void GlyphMemory7456::OnGlyphDone() {
  if (reloading_) return volatile_.OnReloaded(transfer_.glyph());
  if (task_ == Task::kInstall || task_ == Task::kBlindInstall) {
    volatile_.Forget(transfer_.glyph());
  }
  ++progress_.done;
}

void GlyphMemory7456::EndJob(Status status) {
  progress_.running = false;
  progress_.status = status;
}

void GlyphMemory7456::Abandon(const Status& why) {
  if (progress_.running) EndJob(why);
  transfer_.Stop();
  Release();
}

void GlyphMemory7456::Release() {
  attached_ = false;
  driver_.SetHiddenForGlyphs(false);
  volatile_.EndRound(driver_.clock().Now());
}

}  // namespace osdkit::internal
