#pragma once

#include <cstdint>

#include "osdkit/cell.h"
#include "osdkit/charset.h"
#include "osdkit/internal/link.h"
#include "osdkit/internal/work.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// A task that comes and goes, and needs the chip to itself.
class Job {
 public:
  // Adds what fits to the batch, which may hold the bytes of earlier tasks.
  virtual Work Prepare(Link& link) = 0;

  // The batch that it added to went out. A failure ends the step.
  virtual Cause OnSent(Link& link) = 0;

  // A fault, a start or another job has come between. Any part of its batch may
  // have gone out.
  virtual void OnCutOff(const Status& why) = 0;

 protected:
  ~Job() = default;
};

// What the owner of the chip's glyphs is doing. For all but the first, the
// overlay is off and cells are kept back.
enum class GlyphWork : std::uint8_t {
  kNone,
  // One round of reloading volatile glyphs.
  kReload,
  // Reading what font the chip has.
  kSurvey,
  // Installing a font of SetFont(), which waits for the chip.
  kLasting,
  // A job that someone waits to hear of, and that any fault ends.
  kAwaited,
};

// That owner, as the engine sees it. As a job, it goes ahead of the cells.
class FontOwner : public Job {
 public:
  // What may wait for the cells. OnSent() follows this too.
  virtual Work PrepareReload(Link& link) = 0;
  // The chip has lost its volatile glyphs, or may have.
  virtual void OnChipReset() = 0;
  // A single glyph is being stored, which so belongs to no font any more.
  virtual void OnGlyphTaken(Glyph glyph) = 0;

  // OsdDevice::SetCharset().
  virtual Status Choose(const Charset& charset) = 0;
  // Whether the chip's clear command would fill the screen with ink.
  virtual bool zero_has_ink() const = 0;

 protected:
  ~FontOwner() = default;
};

}  // namespace osdkit::internal
