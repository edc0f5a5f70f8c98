#include "osdkit/widgets.h"

#include <cstdint>

#include "conversions.h"
#include "draw_at.h"
#include "osdkit_c.h"

namespace osdkit::internal::c {
namespace {

bool IsKnown(osdkit_symbol symbol) {
  return static_cast<std::uint32_t>(symbol) <= OSDKIT_SYMBOL_SPEED;
}

}  // namespace
}  // namespace osdkit::internal::c

namespace c = osdkit::internal::c;

extern "C" {

osdkit_status osdkit_draw_symbol(osdkit_device* osd, osdkit_place place,
                                 osdkit_symbol symbol, osdkit_style style) {
  if (!c::IsKnown(symbol)) return OSDKIT_UNKNOWN_ENUMERATOR;
  return c::DrawAt(
      osd, place, style, [&](auto& device, const auto& where, auto how) {
        return osdkit::DrawSymbol(device, where,
                                  static_cast<osdkit::Symbol>(symbol), how);
      });
}

const char* osdkit_symbol_text(const osdkit_device* osd, osdkit_symbol symbol) {
  if (osd == nullptr || !c::IsKnown(symbol)) return "";
  // Each is a whole string, with its terminator.
  return osdkit::SymbolText(c::DeviceOf(osd),
                            static_cast<osdkit::Symbol>(symbol))
      .data();
}

osdkit_status osdkit_draw_large(osdkit_device* osd, osdkit_place place,
                                const char* text, osdkit_style style) {
  if (text == nullptr) return OSDKIT_NULL_POINTER;
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return osdkit::DrawLarge(device, where, text, how);
                   });
}

osdkit_status osdkit_draw_battery(osdkit_device* osd, osdkit_place place,
                                  int percent, osdkit_style style) {
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return osdkit::DrawBattery(device, where, {percent}, how);
                   });
}

osdkit_status osdkit_draw_signal(osdkit_device* osd, osdkit_place place,
                                 int percent, osdkit_style style) {
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return osdkit::DrawSignal(device, where, {percent}, how);
                   });
}

osdkit_status osdkit_draw_heading(osdkit_device* osd, osdkit_place place,
                                  int degrees, osdkit_style style) {
  return c::DrawAt(osd, place, style,
                   [&](auto& device, const auto& where, auto how) {
                     return osdkit::DrawHeading(device, where, {degrees}, how);
                   });
}

osdkit_status osdkit_draw_horizon(osdkit_device* osd, osdkit_place place,
                                  int pitch_degrees, int roll_degrees, int rows,
                                  int cols, osdkit_style style) {
  return c::DrawAt(
      osd, place, style, [&](auto& device, const auto& where, auto how) {
        return osdkit::DrawHorizon(
            device, where, {{pitch_degrees}, {roll_degrees}, rows, cols}, how);
      });
}

osdkit_status osdkit_draw_bar(osdkit_device* osd, osdkit_place place, int value,
                              int least, int most, int width,
                              osdkit_style style) {
  return c::DrawAt(
      osd, place, style, [&](auto& device, const auto& where, auto how) {
        return osdkit::DrawBar(device, where, {value, least, most, width}, how);
      });
}

osdkit_status osdkit_draw_picture(osdkit_device* osd, osdkit_place place,
                                  osdkit_glyph first, int rows, int cols,
                                  osdkit_style style) {
  return c::DrawAt(
      osd, place, style, [&](auto& device, const auto& where, auto how) {
        return osdkit::DrawPicture(device, where,
                                   {osdkit::Glyph{first}, rows, cols}, how);
      });
}

}  // extern "C"
