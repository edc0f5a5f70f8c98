#pragma once

#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/internal/chip_font.h"
#include "osdkit/internal/job.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// A series of waiting calls on single glyphs, which need no font job. It goes
// after any that is under way. It keeps the first failure, and then does
// nothing more. Each call leaves the overlay off for the next.
class GlyphCalls final : private Job {
 public:
  // The chip has each glyph that the calls name.
  explicit GlyphCalls(ChipFont& font) : font_(font) {}

  void Read(Glyph glyph, GlyphBitmap& bitmap);
  void Store(Glyph glyph, const GlyphBitmap& bitmap);
  // Cause::kLastBlankGlyph if ink in `glyph` would leave the chip no blank.
  void CheckLeavesBlank(Glyph glyph);
  // Puts the overlay back, also after a failure.
  void ShowAgain();

  Status status() const { return status_; }

 private:
  Work Prepare(Link& link) override;
  Cause OnSent(Link& link) override { return font_.update().OnSent(link); }
  void OnCutOff(const Status& why) override { Note(why); }

  // Whether an update may be begun, which Finish() then sees through.
  bool Attach();
  void Finish();
  void RunEngine() { Note(font_.engine().RunUntilDone()); }
  void Note(const Status& status) {
    if (status_.ok()) status_ = status;
  }

  ChipFont& font_;
  Status status_;
};

}  // namespace osdkit::internal
