#include "fake_glyph_memory.h"

#include <algorithm>

namespace osdkit::internal::kit {

Status FakeGlyphMemory::BeginInstall(const Font& font,
                                     const InstallOptions& options) {
  constexpr int kMostRetries = 100;
  if (options.retries < 0 || options.retries > kMostRetries) {
    return Cause::kOutOfRange;
  }
  const int room = std::max(RoomFrom(font.first()), 0);
  return Begin(options.verify ? Task::kInstall : Task::kBlindInstall, font,
               options.truncate ? std::min(font.size(), room) : font.size());
}

Status FakeGlyphMemory::BeginCompare(const Font& font) {
  return Begin(Task::kCompare, font, font.size());
}

Status FakeGlyphMemory::BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) {
  if (std::ssize(glyphs) > RoomFrom(first)) return Cause::kNoSuchGlyph;
  const Font font(glyphs, first);
  OSDKIT_TRY(Begin(Task::kRead, font, font.size()));
  destination_ = glyphs;
  return {};
}

Status FakeGlyphMemory::Finish(
    absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  while (progress_.running) {
    // A step that fails ends the job with its status.
    device_.Step(kUnlimited).status.IgnoreError();
    if (progress_.running) on_progress(progress_);
  }
  const Status restored = device_.Step(kUnlimited).status;
  on_progress(progress_);
  return progress_.status.ok() ? restored : progress_.status;
}

void FakeGlyphMemory::Advance() {
  if (progress_.done == progress_.total) return End({});
  const Glyph glyph = progress_.glyph = font_.first() + progress_.done;
  const auto stored = chip_.glyphs.find(glyph);
  const GlyphBitmap held =
      stored != chip_.glyphs.end() ? stored->second : kTransparentGlyph;

  if (task_ == Task::kRead) {
    destination_[progress_.done] = held;
  } else {
    const GlyphBitmap* bitmap = font_.Load(progress_.done);
    if (bitmap == nullptr) {
      return End({Cause::kInvalidArgument, "the font's source gave no glyph"});
    }
    const bool differs = task_ == Task::kBlindInstall || *bitmap != held;
    if (differs && progress_.different++ == 0) {
      progress_.first_different = glyph;
    }
    if (task_ != Task::kCompare) chip_.glyphs[glyph] = *bitmap;
  }
  if (++progress_.done == progress_.total) End({});
}

void FakeGlyphMemory::End(Status why) {
  if (!progress_.running) return;
  progress_.running = false;
  progress_.status = why;
}

int FakeGlyphMemory::RoomFrom(Glyph first) const {
  return device_.capabilities().glyphs - CodeOf(first);
}

Status FakeGlyphMemory::Begin(Task task, const Font& font, int count) {
  if (progress_.running) return Cause::kBusy;
  if (count < 0) return Cause::kInvalidArgument;
  if (count > 0 && count > RoomFrom(font.first())) return Cause::kFontTooLarge;
  if (device_.health().state == ChipState::kUninitialized) {
    return Cause::kNotInitialized;
  }
  if (task != Task::kBlindInstall &&
      !device_.capabilities().Has(Feature::kReadBack)) {
    return Cause::kCannotRead;
  }
  task_ = task;
  font_ = font;
  progress_ = {.running = true, .glyph = font.first(), .total = count};
  return {};
}

}  // namespace osdkit::internal::kit
