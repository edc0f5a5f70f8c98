#include "osdkit/internal/font_job.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "osdkit/internal/font_access.h"
#include "osdkit/internal/glyph_shapes.h"

namespace osdkit::internal {
namespace {

// A supply that dips at every store must not wear one glyph out.
constexpr int kMostBrownoutsInStores = 200;

}  // namespace

void FontJob::Start(const Order& order) {
  const Font& font = order.font;
  order_ = order;
  laps_ = FontLaps(font.size());
  if (installing()) {
    // Its blank goes first, so that the chip has one wherever the install ends.
    const bool covers_zero = FontAccess::Covers(font, kGlyphZero);
    const std::optional<Glyph> blank =
        covers_zero ? SearchIn(font).found() : std::nullopt;
    laps_.OrderForWriting(font.first(), CodeOf(blank.value_or(kGlyphZero)));
  }
  blanks_ = {};
  if (order.spares_blank) blanks_.Begin();
  takes_blank_ = false;
  stores_ = brownouts_ = 0;
  progress_ = {.running = true,
               .glyph = font.first(),
               .total = FontAccess::CountOf(font)};
}

Work FontJob::Prepare(Link& link) {
  while (running() && !update_.running()) BeginNextGlyph();
  return running() ? update_.Prepare(link) : Work::kAgain;
}

// Or passes over it, or ends the job.
void FontJob::BeginNextGlyph() {
  if (const std::optional<Glyph> candidate = blanks_.wanted()) {
    return update_.BeginRead(*candidate);
  }
  if (laps_.finished()) return End({});

  const int index = laps_.index();
  const Glyph glyph = order_.font.first() + index;
  if (!FontAccess::Covers(order_.font, glyph)) return laps_.Advance();
  if (order_.lasting && wanted_.OwnerOf(glyph) != wanted_.pending()) {
    return Advance();
  }
  progress_.glyph = glyph;
  if (order_.goal == Goal::kRead) {
    update_.BeginRead(glyph, order_.destination[index]);
  } else if (!update_.Begin(order_.goal, order_.font, glyph, StoresLeft())) {
    End({Cause::kInvalidArgument, "the font's source gave no glyph"});
  }
}

void FontJob::Advance() {
  if (in_first_lap()) ++progress_.done;
  laps_.Advance();
}

// For the glyph in hand. The last lap that is allowed may only read.
int FontJob::StoresLeft() const {
  const bool may_store = installing() && laps_.repeats() <= order_.retries &&
                         brownouts_ < kMostBrownoutsInStores;
  return may_store ? 1 + order_.retries - stores_ : 0;
}

Cause FontJob::OnSent(Link& link) {
  const Cause cause = update_.OnSent(link);
  // OnCutOff() has dealt with a chip that is lost.
  if (update_.running() || cause == Cause::kNoChip) return cause;
  if (blanks_.wanted()) return OnBlankCandidateRead();
  NoteStores(update_.stores());
  const std::optional<Glyph> stray = update_.stray();
  // The glyph is begun again, and the next lap mends the other.
  if (stray && FontAccess::Covers(order_.font, *stray)) return Cause::kOk;
  CountGlyph();
  if (cause != Cause::kOk) {
    if (stray) progress_.glyph = *stray;
    End({cause, stray ? "noise has sent a store to another glyph" : nullptr});
    return cause;
  }
  if (order_.goal == Goal::kInstall && update_.misread()) laps_.NoteMisread();
  Advance();
  return Cause::kOk;
}

Cause FontJob::OnBlankCandidateRead() {
  const Glyph glyph = update_.glyph();
  const bool is_blank = IsTransparent(update_.bitmap());
  const bool stays_blank = FontAccess::Covers(order_.font, glyph)
                               ? HasBlankAt(order_.font, glyph)
                               : is_blank;
  if (is_blank && !stays_blank) {
    takes_blank_ = true;
    progress_.glyph = glyph;
  }
  blanks_.Take(stays_blank);
  if (blanks_.wanted() || blanks_.found() || !takes_blank_) return Cause::kOk;
  End(Cause::kLastBlankGlyph);
  return Cause::kLastBlankGlyph;
}

void FontJob::OnCutOff(const Status& why) {
  if (update_.running() && !blanks_.wanted()) {
    const int stores = update_.stores();
    const bool excused = order_.lasting && why == Cause::kNoChip && stores > 0;
    if (excused) ++brownouts_;
    NoteStores(excused ? stores - 1 : stores);
    if (!order_.lasting) CountGlyph();
  }
  if (!order_.lasting) End(why);
}

void FontJob::OnChipReset() {
  if (order_.goal == Goal::kInstall && !laps_.at_start() &&
      wanted_.VolatileIn(order_.font) != 0) {
    laps_.Doubt();
  }
}

// Once for each update, as it ends or is cut off. Volatile glyphs do not wear,
// and every brown-out has them stored again, so those laps are not counted.
void FontJob::NoteStores(int stores) {
  stores_ += static_cast<std::uint8_t>(stores);
  if (stores_ + brownouts_ == 0 || order_.goal != Goal::kInstall) return;
  laps_.Doubt();
  if (progress_.glyph < wanted_.first_volatile()) laps_.Count();
}

void FontJob::CountGlyph() {
  const int stores = std::exchange(stores_, 0) + std::exchange(brownouts_, 0);
  if (!in_first_lap()) {
    progress_.retries += stores;
  } else if (update_.differed() || stores > 0) {
    progress_.retries += std::max(stores - 1, 0);
    if (progress_.different++ == 0 ||
        progress_.glyph < progress_.first_different) {
      progress_.first_different = progress_.glyph;
    }
  }
}

void FontJob::End(const Status& status) {
  progress_.running = false;
  progress_.status = status;
}

}  // namespace osdkit::internal
