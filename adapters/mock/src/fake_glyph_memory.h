#pragma once

#include <cstdint>

#include "fake_chip.h"
#include "osdkit/device.h"
#include "osdkit/glyph_memory.h"

namespace osdkit::internal::kit {

// The fake's font. A job takes a step for each glyph, and no bus time.
class FakeGlyphMemory final : public GlyphMemory {
 public:
  // Both arguments must outlive it.
  FakeGlyphMemory(OsdDevice& device, FakeChip& chip)
      : device_(device), chip_(chip) {}

  Status BeginInstall(const Font& font, const InstallOptions& options) override;
  Status BeginCompare(const Font& font) override;
  Status BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) override;
  GlyphProgress progress() const override { return progress_; }
  Status Finish(
      absl::FunctionRef<void(const GlyphProgress&)> on_progress) override;

  // Does the running job's next glyph.
  void Advance();
  // Ends the running job, if there is one.
  void End(Status why);

 private:
  enum class Task : std::uint8_t { kInstall, kBlindInstall, kCompare, kRead };

  int RoomFrom(Glyph first) const;
  Status Begin(Task task, const Font& font, int count);

  OsdDevice& device_;
  FakeChip& chip_;
  Task task_ = Task::kCompare;
  Font font_;
  absl::Span<GlyphBitmap> destination_;
  GlyphProgress progress_;
};

}  // namespace osdkit::internal::kit
