// PBM, PGM and PPM, as text or binary. stb_image reads only two of the six, and
// part of libnetpbm is under the GPL.

#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "decoders.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::fonts {
namespace {

// An editor may put one before a file of text.
std::string_view WithoutByteOrderMark(std::string_view bytes) {
  constexpr std::string_view kMark = internal::kUtf8ByteOrderMark;
  return bytes.substr(bytes.starts_with(kMark) ? kMark.size() : 0);
}

constexpr int kMostLevels = 65'535;

absl::Status Damaged(std::string_view cause) {
  return DamagedImage("PNM", cause);
}

// The numbers of a file, one after the other.
class PnmNumbers {
 public:
  explicit PnmNumbers(std::string_view bytes) : rest_(bytes) {}

  // In decimal, after any white space and comments.
  absl::StatusOr<int> Text(int most_digits = 9) {
    while (!rest_.empty() && !absl::ascii_isdigit(rest_.front())) {
      if (rest_.front() != '#' && !absl::ascii_isspace(rest_.front())) {
        return Damaged("expected a number, but found " +
                       internal::Quote(rest_.substr(0, 1)));
      }
      SkipSpace();
    }
    if (rest_.empty()) return Damaged(kTruncatedImage);
    int number = 0;
    for (; most_digits > 0 && !rest_.empty() &&
           absl::ascii_isdigit(rest_.front());
         --most_digits) {
      number = number * 10 + (rest_.front() - '0');
      rest_.remove_prefix(1);
    }
    return number;
  }

  // One character, or a comment with its line end.
  void SkipSpace() {
    const std::size_t end =
        rest_.starts_with('#') ? rest_.find_first_of("\r\n") : 0;
    rest_ = end < rest_.size() ? rest_.substr(end + 1) : "";
  }

  absl::StatusOr<int> Binary(std::size_t size) {
    if (rest_.size() < size) return Damaged(kTruncatedImage);
    int number = 0;
    for (const char byte : rest_.substr(0, size)) {
      number = number << 8 | static_cast<uint8_t>(byte);
    }
    rest_.remove_prefix(size);
    return number;
  }

 private:
  std::string_view rest_;
};

class PnmReader {
 public:
  // After the "P", 1 to 3 are text and 4 to 6 binary: bits, greys and colours.
  explicit PnmReader(std::string_view bytes)
      : numbers_(bytes.substr(2)),
        is_text_(bytes[1] <= '3'),
        is_bits_(bytes[1] == '1' || bytes[1] == '4'),
        is_color_(bytes[1] == '3' || bytes[1] == '6') {}

  absl::StatusOr<Image> Read() {
    OSDKIT_ASSIGN_OR_RETURN(const int width, numbers_.Text());
    OSDKIT_ASSIGN_OR_RETURN(const int height, numbers_.Text());
    OSDKIT_RETURN_IF_ERROR(CheckImageSize(width, height));
    if (!is_bits_) {
      OSDKIT_ASSIGN_OR_RETURN(white_, numbers_.Text());
    }
    if (white_ == 0 || white_ > kMostLevels) {
      return Damaged("its highest level must be from 1 to 65535");
    }
    numbers_.SkipSpace();

    std::vector<uint8_t> rgba;
    for (int pixel = 0; pixel < width * height; ++pixel) {
      int level = 0;
      for (int plane = 0; plane < 3; ++plane) {
        if (plane == 0 || is_color_) {
          OSDKIT_ASSIGN_OR_RETURN(level,
                                  is_bits_ ? Bit(pixel % width) : Level());
        }
        if (level > white_) return Damaged("a level is above its highest");
        rgba.push_back(
            static_cast<uint8_t>((level * kFullLevel + white_ / 2) / white_));
      }
      rgba.push_back(kFullLevel);
    }
    return FromRgba(width, height, rgba);
  }

 private:
  absl::StatusOr<int> Level() {
    return is_text_ ? numbers_.Text()
                    : numbers_.Binary(white_ > UINT8_MAX ? 2 : 1);
  }

  // 1 is black, and each binary row starts a new byte.
  absl::StatusOr<int> Bit(int x) {
    if (is_text_) {
      OSDKIT_ASSIGN_OR_RETURN(const int digit, numbers_.Text(1));
      return digit > 1 ? digit : 1 - digit;
    }
    if (x % 8 == 0) {
      OSDKIT_ASSIGN_OR_RETURN(bits_, numbers_.Binary(1));
    }
    return 1 - (bits_ >> (7 - x % 8) & 1);
  }

  PnmNumbers numbers_;
  bool is_text_;
  bool is_bits_;
  bool is_color_;
  int white_ = 1;
  int bits_ = 0;
};

}  // namespace

bool IsPnm(std::string_view head) {
  head = WithoutByteOrderMark(head);
  if (head.size() < 3 || head[0] != 'P' || head[1] < '1' || head[1] > '6') {
    return false;
  }
  const absl::string_view fields =
      absl::StripLeadingAsciiWhitespace(internal::ToAbsl(head.substr(2)));

  return !fields.empty() &&
         (fields[0] == '#' ||
          (absl::ascii_isspace(head[2]) && absl::ascii_isdigit(fields[0])));
}

absl::StatusOr<Image> DecodePnm(std::string_view bytes) {
  return PnmReader(WithoutByteOrderMark(bytes)).Read();
}

}  // namespace osdkit::fonts
