// The decoders behind image.h.

#pragma once

#include <cstdint>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

// Every decoder asks this before it makes room for pixels.
absl::Status CheckImageSize(int64_t width, int64_t height);

// Reads "damaged FORMAT: cause".
absl::Status DamagedImage(std::string_view format, std::string_view cause);
inline constexpr char kTruncatedImage[] = "the file is truncated";

inline constexpr int kRgbaBytes = 4;

// `rgba` holds the rows from the top, without padding.
Image FromRgba(int width, int height, absl::Span<const uint8_t> rgba);

bool IsPng(std::string_view head);
absl::StatusOr<Image> DecodePng(std::string_view bytes);

bool IsBmp(std::string_view head);
absl::StatusOr<Image> DecodeBmp(std::string_view bytes);

bool IsPnm(std::string_view bytes);
absl::StatusOr<Image> DecodePnm(std::string_view bytes);

// A GIF, or a BMP as DecodeBmp() prepares it. `format` is for messages.
absl::StatusOr<Image> DecodeWithStb(std::string_view format,
                                    std::string_view bytes);

}  // namespace osdkit::fonts
