// The 7456 model's state, busy times, resets and faults.

#include "model_7456.h"

#include <bit>

#include "cell_index.h"
#include "video_timing.h"

namespace osdkit::sim {

namespace ds = ds7456;

Model7456::Model7456(const Variant7456& variant, const ModelOptions& options)
    : ChipModel(options),
      variant_(variant),
      registers_(variant),
      characters_(variant.glyphs, options.font) {
  if (options.start == Start::kPowerOn) OnReset(ResetCause::kPowerOn);
}

Grid Model7456::visible_grid() const {
  return output_standard() == VideoStandard::kPal ? ds::kPalGrid
                                                  : ds::kNtscGrid;
}

Cell Model7456::cell(Position position) const {
  const StoredCell stored = cells_[CellIndex(ds::kPalGrid, position)];
  const auto has = [&](std::uint8_t bit) {
    return (stored.attributes & bit) != 0;
  };
  return {.glyph = Glyph{stored.code} + (has(ds::kCa8) ? ds::kPageSize : 0),
          .style = {.blink = has(ds::kBlk),
                    .invert = has(ds::kInv),
                    .grey_background = has(ds::kLbc)}};
}

bool Model7456::IsBlank(Cell cell) const {
  return cell == Cell{Glyph{0}} || cell == Cell{Glyph{' '}};
}

bool Model7456::display_on() const {
  return registers_.Has(ds::kVm0, ds::kVm0Display);
}

absl::Span<const GlyphBitmap> Model7456::glyphs() const {
  return characters_.glyphs();
}

std::int64_t Model7456::stores(Glyph glyph) const {
  return characters_.stores(CodeOf(glyph));
}

Registers Model7456::registers() const {
  Registers all = registers_.All();
  all["VM0"] = Peek(ds::kVm0);
  all["DMM"] = Peek(ds::kDmm);
  all["CMM"] = Peek(ds::kCmm);
  all["STAT"] = Stat();
  return all;
}

void Model7456::CorruptCell(Position position, Cell cell) {
  const int attributes = (CodeOf(cell.glyph) >= ds::kPageSize ? ds::kCa8 : 0) |
                         (cell.style.blink ? ds::kBlk : 0) |
                         (cell.style.invert ? ds::kInv : 0) |
                         (cell.style.grey_background ? ds::kLbc : 0);
  cells_[CellIndex(ds::kPalGrid, position)] = {
      .code = static_cast<std::uint8_t>(cell.glyph),
      .attributes = static_cast<std::uint8_t>(attributes & attribute_mask())};
}

void Model7456::FlipCellBit(std::uint32_t number) {
  constexpr int kCodeBits = 8;
  StoredCell& cell = cells_[number % ds::kCells];
  const auto bit =
      number / ds::kCells % (kCodeBits + std::popcount(attribute_mask()));
  if (bit < kCodeBits) {
    cell.code ^= static_cast<std::uint8_t>(1 << bit);
  } else {
    cell.attributes ^= static_cast<std::uint8_t>(ds::kLbc >> (bit - kCodeBits));
  }
}

void Model7456::FlipRegisterBit(std::uint32_t number) {
  if (!powered()) return;
  const bool was_loading = registers_.Has(ds::kDmm, ds::kDmmFastLoad);
  registers_.FlipBit(number);
  const bool loading = registers_.Has(ds::kDmm, ds::kDmmFastLoad);
  if (loading != was_loading) fast_load_bytes_left_ = loading ? kGlyphBytes : 0;
}

void Model7456::LoseStores(std::int64_t count) {
  characters_.LoseStores(count);
}

void Model7456::OnReset(ResetCause cause) {
  if (character_busy_.rule == Rule::kStoreBusy &&
      now() < character_busy_.done) {
    characters_.Spoil(glyph_being_stored_);
  }
  RestoreDefaults();
  cells_ = {};
  resetting_ = character_busy_ = {};
  if (cause != ResetCause::kPowerLoss) {
    resetting_.Begin(Rule::kPowerOnBusy, now(), variant_.power_on);
    return;
  }
  for (int code = lasting_glyphs(); code < variant_.glyphs; ++code) {
    characters_.Spoil(code);
  }
}

void Model7456::RestoreDefaults() {
  registers_.RestoreDefaults();
  page_bit_written_ = false;
  missed_display_off_ = false;
  clearing_ = {};
  clear_due_.reset();
  shown_from_ = {};
  fast_load_bytes_left_ = 0;
}

void Model7456::ClearCells() {
  if (!quirks().ignores_clear) cells_ = {};
}

// A forgiving model starts operations on top of each other; the longest counts.
void Model7456::Operation::Begin(Rule new_rule, Time start, BusyTime time) {
  if (start + time.length < done) return;
  rule = new_rule;
  done = start + time.length;
  safe = start + time.fixed_wait;
}

void Model7456::Operation::Poll(Time now) {
  if (now >= done) safe = done;
}

bool Model7456::Admit(std::initializer_list<const Operation*> operations,
                      std::string_view access) {
  for (const Operation* operation : operations) {
    if (now() < operation->done) {
      return Judge(operation->rule, Severity::kError, access,
                   operation->done - now());
    }
  }
  for (const Operation* operation : operations) {
    if (now() < operation->safe) {
      return Judge(operation->rule, Severity::kWarning, access,
                   operation->safe - now());
    }
  }
  return true;
}

bool Model7456::AdmitToCharacterMemory(std::string_view access) {
  const bool in_time = Admit({&resetting_, &character_busy_}, access);
  if (!display_on()) return in_time;
  if (missed_display_off_) return false;
  return Judge(Rule::kCharacterMemoryWithDisplayOn, Severity::kError, access);
}

void Model7456::OnAdvance() {
  if (!clear_due_ || now() < *clear_due_) return;
  ClearCells();
  clear_due_.reset();
}

std::uint8_t Model7456::attribute_mask() const {
  return ds::kLbc | ds::kBlk | ds::kInv |
         (variant_.has_extensions ? ds::kCa8 : 0);
}

int Model7456::display_address() const {
  return (registers_.Has(ds::kDmah, ds::kDmahAddress8) ? ds::kPageSize : 0) +
         registers_.Get(ds::kDmal);
}

int Model7456::lasting_glyphs() const {
  const bool one_less =
      variant_.has_extensions && quirks().glyph_479_is_volatile;
  return variant_.lasting_glyphs - (one_less ? 1 : 0);
}

VideoStandard Model7456::output_standard() const {
  return registers_.Has(ds::kVm0, ds::kVm0Pal) ? VideoStandard::kPal
                                               : VideoStandard::kNtsc;
}

Video Model7456::sync_source() const {
  const bool open =
      registers_.Has(ds::kVm0, ds::kVm0SyncIn) && quirks().sync_in_is_open;
  return open ? Video::kNone : video();
}

// Table 1.
bool Model7456::internal_sync() const {
  return registers_.Has(ds::kVm0, ds::kVm0ManualSync)
             ? registers_.Has(ds::kVm0, ds::kVm0InternalSync)
             : sync_source() == Video::kNone;
}

std::optional<VideoStandard> Model7456::timing() const {
  return internal_sync() ? output_standard() : StandardOf(sync_source());
}

// Without any sync the chip's own generator stands in. The datasheet is silent,
// and otherwise a deferred clear would lock the chip for good.
Time Model7456::NextVsync() const {
  return TimingOf(timing().value_or(output_standard())).NextField(byte_end_);
}

}  // namespace osdkit::sim
