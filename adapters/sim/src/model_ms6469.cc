// The MS6469 model's state, resets and faults.

#include "model_ms6469.h"

#include <chrono>
#include <utility>

#include "artwork.h"
#include "cell_index.h"
#include "video_timing.h"

namespace osdkit::sim {

ModelMs6469::ModelMs6469(const ModelOptions& options)
    : ChipModel(options), oscillator_(options.oscillator), rom_(Ms6469Rom()) {
  OnReset(options.start == Start::kPowerOn ? ResetCause::kPowerOn
                                           : ResetCause::kPowerLoss);
  host_owes_mode_ = options.start == Start::kPowerOn;
}

Grid ModelMs6469::visible_grid() const {
  Grid grid = {.cols = kGrid.cols};
  for (int height = 0; height + SizeOf(grid.rows) <= kGrid.rows; ++grid.rows) {
    height += SizeOf(grid.rows);
    if (SizeOf(grid.rows) == 2) grid.double_rows |= 1U << grid.rows;
  }
  return grid;
}

Cell ModelMs6469::cell(Position position) const {
  return cells_[CellIndex(kGrid, position)];
}

bool ModelMs6469::IsBlank(Cell cell) const {
  return cell.glyph == kSpace || cell.glyph == kNoCharacter;
}

bool ModelMs6469::display_on() const {
  return fields_.d != 0 && fields_.lc != 0 && mode_set_;
}

Registers ModelMs6469::settings() const {
  return {{"D", fields_.d},     {"LC", fields_.lc}, {"BL", fields_.bl},
          {"BS", fields_.bs},   {"V", fields_.v},   {"H", fields_.h},
          {"VPD", fields_.vpd}, {"VC", fields_.vc}, {"S", fields_.s},
          {"MODE", mode_set_}};
}

Registers ModelMs6469::registers() const {
  Registers all = settings();
  all["AR"] = address_.row;
  all["AC"] = address_.col;
  return all;
}

void ModelMs6469::CorruptCell(Position position, Cell cell) {
  cells_[CellIndex(kGrid, position)] = {
      .glyph = static_cast<Glyph>(CodeOf(cell.glyph) % (1 << kCodeBits)),
      .style = {.blink = cell.style.blink}};
}

void ModelMs6469::FlipCellBit(std::uint32_t number) {
  Cell& cell = cells_[number % cells_.size()];
  const auto bit = number / cells_.size() % (kCodeBits + 1);
  if (bit == kCodeBits) {
    cell.style.blink = !cell.style.blink;
  } else {
    cell.glyph = static_cast<Glyph>(CodeOf(cell.glyph) ^ (1 << bit));
  }
}

void ModelMs6469::FlipRegisterBit(std::uint32_t number) {
  if (!powered()) return;
  constexpr std::pair<int Fields::*, int> kWidths[] = {
      {&Fields::d, 1},   {&Fields::lc, 1}, {&Fields::bl, 2},
      {&Fields::bs, 2},  {&Fields::v, 5},  {&Fields::h, 5},
      {&Fields::vpd, 1}, {&Fields::vc, 2}, {&Fields::s, kGrid.rows}};
  int total = 0;
  for (const auto& [field, width] : kWidths) total += width;
  int bit = static_cast<int>(number % total);
  for (const auto& [field, width] : kWidths) {
    if (bit >= 0 && bit < width) fields_.*field ^= 1 << bit;
    bit -= width;
  }
}

// Section 3.
void ModelMs6469::OnReset(ResetCause cause) {
  constexpr Time kPclTime = std::chrono::microseconds(10);
  fields_ = {};
  Clear();
  host_owes_mode_ = cause == ResetCause::kPin;
  byte_end_ = now();
  BeBusy(Rule::kPowerOnBusy,
         cause == ResetCause::kPowerLoss ? Time() : kPclTime + ClearTime());
}

// Section 4.1.
void ModelMs6469::Clear() {
  cells_.fill({kNoCharacter});
  address_ = {};
  fields_.s = 0;
  fields_.d = 0;
  fields_.lc = 1;
  mode_set_ = false;
  mode_words_seen_ = 0;
}

Time ModelMs6469::ClearTime() const {
  return std::chrono::microseconds(10) + Cycles(12 * kGrid.rows * kGrid.cols);
}

Time ModelMs6469::Cycles(int count) const {
  return Time(std::chrono::seconds(count)) / oscillator_.value;
}

std::optional<VideoStandard> ModelMs6469::timing() const {
  return StandardOf(video());
}

}  // namespace osdkit::sim
