// stb_image knows no run-length coding, and misplaces the masks, palette or
// pixels after several of BMP's headers. So it is given one form only: a
// version 4 header, a full palette and plain rows.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "absl/strings/str_cat.h"
#include "decoders.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

constexpr uint32_t kFileHeaderBytes = 14;
constexpr uint32_t kOs2HeaderBytes = 12;
constexpr uint32_t kWindowsHeaderBytes = 40;
constexpr uint32_t kAlphaHeaderBytes = 56;
constexpr uint32_t kVersion4HeaderBytes = 108;
constexpr uint32_t kVersion5HeaderBytes = 124;

enum class BmpCoding : uint32_t { kPlain, kRuns8, kRuns4, kMasks };

struct BmpParts {
  int32_t width = 0;
  // Negative where the rows are stored from the top.
  int32_t height = 0;
  uint32_t depth = 0;
  BmpCoding coding = BmpCoding::kPlain;
  std::string_view masks = {};
  // Four bytes for every index that the depth allows.
  std::string palette = {};
  std::string_view pixels = {};

  size_t rows() const { return std::abs(height); }
  size_t row_bytes() const { return (size_t{depth} * width + 31) / 32 * 4; }
};

std::string_view BytesAt(std::string_view bytes, size_t at, size_t count) {
  return bytes.substr(std::min(at, bytes.size()), count);
}

// Little-endian, with zeros past the end.
uint32_t NumberAt(std::string_view bytes, size_t at, size_t count = 4) {
  uint32_t value = 0;
  int shift = 0;
  for (const char byte : BytesAt(bytes, at, count)) {
    value |= uint32_t{static_cast<uint8_t>(byte)} << shift;
    shift += 8;
  }
  return value;
}

absl::StatusOr<BmpParts> SplitBmp(std::string_view bytes) {
  const uint32_t pixels_at = NumberAt(bytes, 10);
  const uint32_t header_bytes = NumberAt(bytes, kFileHeaderBytes);
  const size_t palette_at = kFileHeaderBytes + header_bytes;
  if (bytes.size() < palette_at) return DamagedImage("BMP", kTruncatedImage);
  const bool is_os2 = header_bytes == kOs2HeaderBytes;
  const size_t side_bytes = is_os2 ? 2 : 4;
  BmpParts bmp = {
      .width = static_cast<int32_t>(NumberAt(bytes, 18, side_bytes)),
      .height =
          static_cast<int32_t>(NumberAt(bytes, 18 + side_bytes, side_bytes)),
      .depth = NumberAt(bytes, 20 + 2 * side_bytes, 2),
      .coding = static_cast<BmpCoding>(is_os2 ? 0 : NumberAt(bytes, 30)),
      .masks = BytesAt(bytes, kFileHeaderBytes + kWindowsHeaderBytes,
                       header_bytes >= kAlphaHeaderBytes ? 16 : 12),
      .pixels = BytesAt(bytes, pixels_at, bytes.size())};
  OSDKIT_RETURN_IF_ERROR(
      CheckImageSize(bmp.width, std::abs(int64_t{bmp.height})));
  if (pixels_at < palette_at) {
    return DamagedImage("BMP", "its pixels start inside its header");
  }
  const std::string_view palette =
      BytesAt(bytes, palette_at, pixels_at - palette_at);
  for (size_t i = 0; bmp.depth <= 8 && i < size_t{1} << bmp.depth; ++i) {
    bmp.palette += BytesAt(palette, i * (is_os2 ? 3 : 4), 3);
    bmp.palette.resize(4 * (i + 1));
  }
  return bmp;
}

bool HasKnownCoding(const BmpParts& bmp) {
  const bool has_masks = bmp.depth == 16 || bmp.depth == 32;
  switch (bmp.coding) {
    case BmpCoding::kPlain:
      return has_masks || bmp.depth == 1 || bmp.depth == 4 || bmp.depth == 8 ||
             bmp.depth == 24;
    case BmpCoding::kRuns8:
      return bmp.depth == 8;
    case BmpCoding::kRuns4:
      return bmp.depth == 4;
    case BmpCoding::kMasks:
      return has_masks;
  }
  return false;
}

// Pixels that the runs skip keep the palette's first colour.
absl::StatusOr<std::string> ExpandRuns(const BmpParts& bmp) {
  enum Escape : uint8_t { kEndOfRow, kEndOfPicture, kJump };
  std::string rows(bmp.rows() * bmp.row_bytes(), '\0');
  const size_t per_byte = 8 / bmp.depth;
  const auto shift_of = [&](size_t x) {
    return (per_byte - 1 - x % per_byte) * bmp.depth;
  };
  size_t x = 0;
  size_t y = 0;
  // Repeats `pattern`. Some writers code a row's padding too.
  const auto put = [&](std::string_view pattern, size_t count) {
    for (size_t i = 0; i < count && x < static_cast<size_t>(bmp.width); ++i) {
      const uint32_t byte = NumberAt(pattern, i / per_byte % pattern.size(), 1);
      const uint32_t index = byte >> shift_of(i) & ((1U << bmp.depth) - 1);
      char& target = rows[y * bmp.row_bytes() + x / per_byte];
      target = static_cast<char>(target | index << shift_of(x++));
    }
  };
  for (std::string_view rest = bmp.pixels; y < bmp.rows();) {
    const uint32_t count = NumberAt(rest, 0, 1);
    const uint32_t code = NumberAt(rest, 1, 1);
    size_t length = 2;
    if (count == 0 && code >= kJump) {
      length +=
          code == kJump ? 2 : ((code + per_byte - 1) / per_byte + 1) & ~1U;
    }
    if (rest.size() < length) return DamagedImage("BMP", kTruncatedImage);
    if (count > 0) {
      put(rest.substr(1, 1), count);
    } else if (code == kEndOfRow) {
      x = 0;
      ++y;
    } else if (code == kEndOfPicture) {
      break;
    } else if (code == kJump) {
      x += NumberAt(rest, 2, 1);
      y += NumberAt(rest, 3, 1);
    } else {
      put(rest.substr(2), code);
    }
    rest.remove_prefix(length);
  }
  return rows;
}

// Each mask is one run of at most eight bits, or else stb_image may abort.
bool HasByteMasks(const BmpParts& bmp) {
  for (size_t at = 0; at < bmp.masks.size(); at += 4) {
    uint32_t mask = NumberAt(bmp.masks, at);
    while (mask != 0 && mask % 2 == 0) mask /= 2;
    if (mask > kFullLevel || (mask & (mask + 1)) != 0) return false;
  }
  return true;
}

std::string PlainBmp(const BmpParts& bmp, std::string_view rows) {
  constexpr uint32_t kPaletteAt = kFileHeaderBytes + kVersion4HeaderBytes;
  constexpr uint32_t kOnePlane = 1;
  const bool has_masks = bmp.coding == BmpCoding::kMasks;
  std::string file = "BM";
  for (const uint32_t number :
       {0U, 0U, kPaletteAt + static_cast<uint32_t>(bmp.palette.size()),
        kVersion4HeaderBytes, static_cast<uint32_t>(bmp.width),
        static_cast<uint32_t>(bmp.height), kOnePlane | bmp.depth << 16,
        static_cast<uint32_t>(has_masks ? bmp.coding : BmpCoding::kPlain)}) {
    for (int shift = 0; shift < 32; shift += 8) {
      file += static_cast<char>(number >> shift);
    }
  }
  file.resize(kFileHeaderBytes + kWindowsHeaderBytes);
  if (has_masks) file += bmp.masks;
  file.resize(kPaletteAt);
  return file.append(bmp.palette).append(rows);
}

}  // namespace

bool IsBmp(std::string_view head) {
  const uint32_t header_bytes = NumberAt(head, kFileHeaderBytes);
  return head.starts_with("BM") && (header_bytes == kOs2HeaderBytes ||
                                    (header_bytes >= kWindowsHeaderBytes &&
                                     header_bytes <= kVersion5HeaderBytes));
}

absl::StatusOr<Image> DecodeBmp(std::string_view bytes) {
  OSDKIT_ASSIGN_OR_RETURN(const BmpParts bmp, SplitBmp(bytes));
  if (!HasKnownCoding(bmp) ||
      (bmp.coding == BmpCoding::kMasks && !HasByteMasks(bmp))) {
    return absl::InvalidArgumentError(absl::StrCat(
        "cannot read this kind of BMP (", bmp.depth, " bits, compression ",
        static_cast<uint32_t>(bmp.coding), "); save it as PNG"));
  }
  if (bmp.coding == BmpCoding::kPlain || bmp.coding == BmpCoding::kMasks) {
    return DecodeWithStb("BMP", PlainBmp(bmp, bmp.pixels));
  }
  OSDKIT_ASSIGN_OR_RETURN(const std::string rows, ExpandRuns(bmp));
  return DecodeWithStb("BMP", PlainBmp(bmp, rows));
}

}  // namespace osdkit::fonts
