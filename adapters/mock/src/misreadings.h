#pragma once

#include <map>
#include <optional>

#include "osdkit/device.h"
#include "osdkit/mock/rig.h"

namespace osdkit::internal::kit {

// The glyphs that a viewer would not read as the device's charset says.
class Misreadings {
 public:
  Misreadings(const mock::Rig& rig, OsdDevice& osd) : rig_(rig), osd_(osd) {}

  // What the viewer reads instead, if that can be told from the pixels.
  std::optional<char32_t> Of(Glyph glyph);

 private:
  std::optional<char32_t> Judge(Glyph glyph) const;

  const mock::Rig& rig_;
  OsdDevice& osd_;
  std::map<Glyph, std::optional<char32_t>> judged_;
};

}  // namespace osdkit::internal::kit
