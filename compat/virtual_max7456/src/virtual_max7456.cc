#include "osdkit/virtual_max7456.h"

#include <cstdint>
#include <optional>

#include "max7456_settings.h"
#include "osdkit/internal/utf8.h"

namespace osdkit {
namespace {

using internal::Max7456Emulation;

Style SupportedPartOf(Style style, const Capabilities& device) {
  return {.blink = style.blink && device.Has(Feature::kBlink),
          .invert = style.invert && device.Has(Feature::kInvert),
          .grey_background =
              style.grey_background && device.Has(Feature::kGreyBackground)};
}

// A clear fills the screen with glyph 00, so unless the font has a character
// there, the driver means it as a blank.
std::optional<char32_t> CharacterOf(Glyph glyph, const Charset& charset) {
  const std::optional<char32_t> character = charset.CharacterOf(glyph);
  return !character && glyph == Glyph() ? U' ' : character;
}

}  // namespace

VirtualMax7456::VirtualMax7456(OsdDevice& osd,
                               const VirtualMax7456Options& options)
    : osd_(osd), options_(options), chip_(options.glyphs) {}

std::uint8_t VirtualMax7456::Transfer(std::uint8_t byte) {
  if (chip_.IsReadingStatus()) {
    const VideoInput* const video = osd_.video_input();
    chip_.set_video_input(video != nullptr ? video->status().input
                                           : options_.standard);
  }
  return chip_.Transfer(byte);
}

Status VirtualMax7456::Present() {
  losses_.stored_glyphs = chip_.stores();
  for (int address = 0; address < Max7456Emulation::kRegisters; ++address) {
    if (chip_.changed_registers()[address] &&
        !internal::CarryOverRegister(chip_, address, osd_) &&
        !chip_.HasResetValue(address)) {
      ++losses_.dropped_settings;
    }
  }
  chip_.changed_registers().reset();

  if (osd_.grid() != drawn_grid_) {
    OSDKIT_TRY(osd_.Clear());
    drawn_grid_ = osd_.grid();
    chip_.changed_cells().set();
  }
  for (int address = 0; address < Max7456Emulation::kCells; ++address) {
    if (!chip_.changed_cells()[address]) continue;
    OSDKIT_TRY(DrawCell(address));
    chip_.changed_cells()[address] = false;
  }
  osd_.Present();
  return {};
}

Status VirtualMax7456::Flush() {
  OSDKIT_TRY(Present());
  return osd_.Flush();
}

Status VirtualMax7456::DrawCell(int address) {
  const Cell cell = chip_.cell(address);
  const std::optional<char32_t> character =
      CharacterOf(cell.glyph, *options_.charset);
  const Position at = Place(address / Max7456Emulation::kCols,
                            address % Max7456Emulation::kCols)
                          .Up(options_.origin.row)
                          .Left(options_.origin.col)
                          .Resolve(drawn_grid_);
  if (!drawn_grid_.Contains(at)) {
    if (character != U' ' || cell.style.grey_background) ++losses_.cut_cells;
    return {};
  }

  const Charset& target = osd_.charset();
  const char32_t wanted = character.value_or(U' ');
  const std::optional<Glyph> glyph = target.FindNearest(wanted);
  const Glyph shown = glyph.value_or(target.placeholder());
  Style style = SupportedPartOf(cell.style, osd_.capabilities());
  const bool drops_attribute = style != cell.style;
  // An empty cell has nothing to blink, and is cheaper to send without.
  if (shown == target.Find(U' ') && !style.grey_background) style.blink = false;
  // As text, which follows a font that the device recognises only later.
  OSDKIT_TRY(glyph && wanted >= ' ' && internal::TakesCell(wanted)
                 ? osd_.Print(at, internal::Utf8Of(wanted).view(), style)
                 : osd_.Put(at, shown, style));
  if (!character) ++losses_.custom_glyph_cells;
  if (!glyph) ++losses_.missing_characters;
  if (drops_attribute) ++losses_.dropped_attributes;
  return {};
}

}  // namespace osdkit
