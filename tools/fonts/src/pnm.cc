// PBM, PGM and PPM, as text or binary. stb_image reads only two of the six,
// Boost.GIL misreads bitmaps and files that are cut short, and libnetpbm and
// GraphicsMagick bring code under the GPL.

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "decoders.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::fonts {
namespace {

constexpr int kMostLevels = 65'535;
constexpr size_t kMostDigits = 9;

class PnmReader {
 public:
  // After the "P", 1 to 3 are text and 4 to 6 binary: bits, greys and colours.
  explicit PnmReader(std::string_view bytes)
      : rest_(bytes.substr(2)),
        is_text_(bytes[1] <= '3'),
        is_bits_(bytes[1] == '1' || bytes[1] == '4'),
        is_color_(bytes[1] == '3' || bytes[1] == '6') {}

  absl::StatusOr<Image> Read() {
    const int width = Decimal();
    const int height = Decimal();
    const int white = is_bits_ ? 1 : Decimal();
    OSDKIT_RETURN_IF_ERROR(status_);
    OSDKIT_RETURN_IF_ERROR(CheckImageSize(width, height));
    if (white == 0 || white > kMostLevels) {
      return DamagedImage("PNM", "its highest level must be from 1 to 65535");
    }
    SkipSpace();

    Image image = FilledImage(width, height, kBlack);
    for (int pixel = 0; pixel < width * height && status_.ok(); ++pixel) {
      const uint8_t first = is_bits_ ? Bit(pixel % width) : Level(white);
      image.pixels[pixel] = {first, is_color_ ? Level(white) : first,
                             is_color_ ? Level(white) : first};
    }
    OSDKIT_RETURN_IF_ERROR(status_);
    return image;
  }

 private:
  uint8_t Level(int white) {
    int level = is_text_ ? Decimal(is_bits_ ? 1 : kMostDigits) : Byte();
    if (!is_text_ && white > UINT8_MAX) level = level << 8 | Byte();
    if (level > white) return Fail("a level is above its highest");
    return static_cast<uint8_t>((level * kFullLevel + white / 2) / white);
  }

  // 1 is black, and each binary row starts a new byte.
  uint8_t Bit(int x) {
    if (!is_text_ && x % 8 == 0) bits_ = Byte();
    const bool is_black = is_text_ ? Level(1) : bits_ >> (7 - x % 8) & 1;
    return is_black ? 0 : kFullLevel;
  }

  // After any white space and comments.
  int Decimal(size_t most_digits = kMostDigits) {
    while (rest_.starts_with('#') ||
           (!rest_.empty() && absl::ascii_isspace(rest_.front())))
      SkipSpace();
    if (rest_.empty()) return Fail(kTruncatedImage);
    const std::string_view digits = rest_.substr(0, most_digits);
    if (!absl::ascii_isdigit(digits.front())) {
      return Fail(
          "expected a number, but found " +
          internal::Quote(rest_.substr(0, rest_.find_first_of(" \r\n"))));
    }
    int number = 0;
    const char* const end = digits.data() + digits.size();
    rest_.remove_prefix(std::from_chars(digits.data(), end, number).ptr -
                        digits.data());
    return number;
  }

  uint8_t Byte() {
    if (rest_.empty()) return Fail(kTruncatedImage);
    return std::exchange(rest_, rest_.substr(1)).front();
  }

  // One character, or a comment with its line end.
  void SkipSpace() {
    const size_t end = rest_.starts_with('#') ? rest_.find_first_of("\r\n") : 0;
    rest_ = end < rest_.size() ? rest_.substr(end + 1) : "";
  }

  // Keeps the first fault, and returns a value to go on with.
  uint8_t Fail(std::string_view cause) {
    status_.Update(DamagedImage("PNM", cause));
    return 0;
  }

  std::string_view rest_;
  bool is_text_;
  bool is_bits_;
  bool is_color_;
  uint8_t bits_ = 0;
  absl::Status status_;
};

}  // namespace

bool IsPnm(std::string_view bytes) {
  const std::string head = internal::DecodeText(bytes);
  if (head.size() < 3 || head[0] != 'P' || head[1] < '1' || head[1] > '6') {
    return false;
  }
  const absl::string_view fields =
      absl::StripLeadingAsciiWhitespace(absl::ClippedSubstr(head, 2));

  return !fields.empty() &&
         (fields[0] == '#' ||
          (absl::ascii_isspace(head[2]) && absl::ascii_isdigit(fields[0])));
}

absl::StatusOr<Image> DecodePnm(std::string_view bytes) {
  return PnmReader(internal::DecodeText(bytes)).Read();
}

}  // namespace osdkit::fonts
