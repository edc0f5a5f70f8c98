#include "osdkit/workloads/replay.h"

#include <vector>

#include "absl/strings/str_format.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::workloads {
namespace {

bool FontIsRom(const Capabilities& chip) {
  return !chip.Has(Feature::kGlyphMemory);
}

}  // namespace

absl::Status CheckFits(const Workload& workload, const Capabilities& chip) {
  if (FontIsRom(chip)) return absl::OkStatus();
  const absl::string_view name = internal::ToAbsl(chip.name);
  for (const Change& change : workload.changes) {
    if (!chip.pal_grid.Contains(change.position())) {
      return absl::OutOfRangeError(absl::StrFormat(
          "%s:%d: row %d, column %d is off the %s's grid of %d rows and %d "
          "columns",
          workload.name, change.line, change.row, change.col, name,
          chip.pal_grid.rows, chip.pal_grid.cols));
    }
    if (!chip.HasGlyph(change.cell.glyph)) {
      return absl::OutOfRangeError(absl::StrFormat(
          "%s:%d: the %s has no glyph %02X; its last is %02X", workload.name,
          change.line, name, CodeOf(change.cell.glyph), chip.glyphs - 1));
    }
  }
  return absl::OkStatus();
}

Cell Translate(Cell cell, const Capabilities& chip) {
  cell.style.blink &= chip.Has(Feature::kBlink);
  cell.style.invert &= chip.Has(Feature::kInvert);
  cell.style.grey_background &= chip.Has(Feature::kGreyBackground);
  if (FontIsRom(chip)) {
    const Charset& rom = *chip.factory_charset;
    const Glyph space = rom.Find(U' ').value_or(rom.blank());
    cell.glyph = rom.Find(CodeOf(cell.glyph)).value_or(space);
  }
  return cell;
}

Status StartReplay(OsdDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  if (!FontIsRom(chip)) OSDKIT_TRY(osd.SetCharset(kAsciiCharset));
  OSDKIT_TRY(osd.Init());
  const Grid grid = osd.grid();
  const std::vector<Glyph> blanks(grid.cols, Translate(kBlankCell, chip).glyph);
  for (int row = 0; row < grid.rows; ++row) {
    OSDKIT_TRY(osd.Put({row, 0}, blanks));
  }
  return osd.Flush();
}

Status DrawChanges(OsdDevice& osd, absl::Span<const Change> changes) {
  const Capabilities& chip = osd.capabilities();
  const Grid grid = osd.grid();
  for (const Change& change : changes) {
    if (!grid.Contains(change.position())) continue;
    const Cell cell = Translate(change.cell, chip);
    OSDKIT_TRY(osd.Put(change.position(), cell.glyph, cell.style));
  }
  return {};
}

}  // namespace osdkit::workloads
