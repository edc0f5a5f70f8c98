#include "osdkit/internal/parts7456.h"

#include <optional>

namespace osdkit::internal {

Parts7456* Parts7456::Of(OsdDevice& osd) {
  Driver7456* const driver = Driver7456::Behind(osd);
  return driver == &osd ? driver->parts() : nullptr;
}

ChipFont& Parts7456::font(FontJudge* judge) {
  FontRoom& room = *font_room_;
  if (!room.font) {
    room.transfer.emplace(timings_, driver_.startup(), driver_.settings_task());
    room.font.emplace(driver_, *room.transfer, judge);
  }
  return *room.font;
}

void Parts7456::RecogniseFont() { font(&font_room_->judge.emplace()); }

Status Parts7456::Configure(const Settings& changes) {
  if (!footprint_.settings) return Cause::kUnsupported;
  return internal::Configure(driver_, changes);
}

Settings Parts7456::settings() const {
  return footprint_.settings ? SettingsOf(driver_) : Settings();
}

ChipFont* Parts7456::writable_font() {
  if (keeper_room_ == nullptr) return nullptr;
  ChipFont& made = font();
  font_room_->transfer->AllowStores();
  return &made;
}

GlyphMemory* Parts7456::glyph_memory() {
  ChipFont* const chip_font = writable_font();
  if (chip_font == nullptr) return nullptr;
  return *keeper_room_ ? &**keeper_room_ : &keeper_room_->emplace(*chip_font);
}

template <typename Facet>
Facet* Parts7456::Made(std::optional<Facet>& facet, bool is_in_footprint) {
  if (!is_in_footprint) return nullptr;
  return facet ? &*facet : &facet.emplace(driver_);
}

RowBrightness* Parts7456::row_brightness() {
  return Made(row_brightness_, footprint_.row_brightness);
}

DisplayMemory* Parts7456::display_memory() {
  return Made(display_memory_, footprint_.display_memory);
}

RawAccess* Parts7456::raw_access() {
  return Made(raw_access_, footprint_.raw_access);
}

}  // namespace osdkit::internal
