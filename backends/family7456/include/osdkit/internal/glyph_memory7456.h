#pragma once

#include <cstdint>

#include "osdkit/glyph_memory.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/glyph_transfer7456.h"
#include "osdkit/internal/volatile_glyphs.h"

namespace osdkit::internal {

// Takes a user's job, or the reloading of volatile glyphs, through one glyph
// after another: compare, write, verify.
class GlyphMemory7456 final : public GlyphMemory, Job, Restorer {
 public:
  explicit GlyphMemory7456(Driver7456& driver) : driver_(driver) {}

  Status BeginInstall(const Font& font, const InstallOptions& options) override;
  Status BeginCompare(const Font& font) override;
  Status BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) override;
  GlyphProgress progress() const override { return progress_; }
  Status Finish(
      absl::FunctionRef<void(const GlyphProgress&)> on_progress) override;

 private:
  enum class Task : std::uint8_t { kRead, kCompare, kInstall, kBlindInstall };
  enum class Stage : std::uint8_t { kCompare, kWrite, kVerify };

  Work Prepare() override;
  Cause OnSent() override;
  void Abandon(const Status& why) override;
  void OnChipReset() override { volatile_.OnChipReset(); }
  void Resume() override;

  Status Begin(Task task, const Font& font, int count);
  // False where there is no more to do.
  bool BeginNextGlyph();
  void CountDifference();
  void BeginWrite();
  Cause OnTransferDone();
  void OnGlyphDone();
  void EndJob(Status status);
  void Release();

  Driver7456& driver_;
  GlyphTransfer7456 transfer_;
  VolatileGlyphs volatile_;
  Font font_;
  GlyphBitmap* destination_ = nullptr;
  GlyphProgress progress_;
  Task task_ = Task::kRead;
  Stage stage_ = Stage::kCompare;
  std::uint8_t allowed_retries_ = 0;
  std::uint8_t writes_ = 0;
  bool keep_font_ = false;
  bool attached_ = false;
  // The glyph in hand is being reloaded, and is not the user's.
  bool reloading_ = false;
  bool last_differed_ = true;
};

}  // namespace osdkit::internal
