#pragma once

#include <cstdint>

#include "osdkit/glyph_memory.h"
#include "osdkit/internal/empty_cells.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/font_laps.h"
#include "osdkit/internal/glyph_update.h"
#include "osdkit/internal/volatile_reload.h"

namespace osdkit::internal {

// The user's work on a font, one glyph after another.
class FontJob final : public GlyphMemory, Task {
 public:
  // `reload` is null where no glyph is ever lost.
  FontJob(Engine& engine, GlyphUpdate& update, VolatileReload* reload)
      : engine_(engine), update_(update), reload_(reload) {}

  Status BeginInstall(const Font& font, const InstallOptions& options) override;
  Status BeginLastingInstall(const Font& font) override;
  Status BeginCompare(const Font& font) override;
  Status BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) override;
  GlyphProgress progress() const override { return progress_; }
  Status Finish(
      absl::FunctionRef<void(const GlyphProgress&)> on_progress) override;

 private:
  using Goal = GlyphUpdate::Goal;

  Work Prepare(Engine& engine) override;
  Cause OnSent(Engine& engine) override;
  void OnFailed(Engine& engine, const Status& why) override;
  void OnChipReset(Engine& engine) override;

  bool installing() const {
    return goal_ == Goal::kInstall || goal_ == Goal::kBlindInstall;
  }
  bool in_first_lap() const { return progress_.done < progress_.total; }
  int RoomFrom(Glyph first) const;
  int SizeOnChip(const Font& font) const;
  Status CheckFits(const Font& font, int count) const;
  Status Begin(Goal goal, const Font& font, int count);
  void Start(Goal goal, const Font& font, int count);
  bool BeginNextGlyph();
  int StoresLeft() const;
  void NoteStores();
  void CountGlyph();
  void End(const Status& status);

  Engine& engine_;
  GlyphUpdate& update_;
  VolatileReload* reload_;
  Font font_;
  GlyphBitmap* destination_ = nullptr;
  GlyphProgress progress_;
  FontLaps laps_;
  EmptyCells empty_cells_;
  // In Finish(), the glyphs that its caller has been told of; else negative.
  std::int16_t reported_ = -1;
  Goal goal_ = Goal::kRead;
  std::uint8_t retries_ = 0;
  // Of the glyph in hand, over all its interruptions.
  std::uint8_t stores_ = 0;
  bool keep_font_ = false;
  bool lasting_ = false;
};

}  // namespace osdkit::internal
