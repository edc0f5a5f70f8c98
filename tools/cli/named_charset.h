// The values of --charset.

#pragma once

#include <string_view>

#include "absl/status/status.h"
#include "device_session.h"
#include "osdkit/absl_status.h"
#include "osdkit/charset.h"

namespace osdkit::cli {

// A model starts with a font that reads right through the charset.
inline ModelFont FontFor(std::string_view charset) {
  return charset == "factory" ? ModelFont::kFactoryOrder
                              : ModelFont::kAsciiOrder;
}

inline absl::Status SelectCharset(std::string_view charset, OsdDevice& osd) {
  if (charset == "factory") return absl::OkStatus();
  if (!osd.capabilities().Has(Feature::kGlyphMemory)) {
    return absl::InvalidArgumentError(
        "this chip's font is ROM, so its only charset is factory");
  }
  return ToAbslStatus(
      osd.SetCharset(charset == "ascii" ? kAsciiCharset : kUpperAsciiCharset));
}

}  // namespace osdkit::cli
