#include "osdkit/internal/text_decoder.h"

#include <array>
#include <cstddef>
#include <utility>

#include "osdkit/internal/host_text.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::internal {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kFirstHighSurrogate = 0xD800;
constexpr char32_t kFirstLowSurrogate = 0xDC00;
constexpr char32_t kLastSurrogate = 0xDFFF;
constexpr int kBitsPerSurrogate = 10;
constexpr char32_t kFirstSupplementary = 0x10000;
constexpr char32_t kReplacement = 0xFFFD;

}  // namespace

TextDecoder::TextDecoder(std::string_view head) : encoding_(Detect(head)) {}

TextDecoder::Encoding TextDecoder::Detect(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (head.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (head.starts_with("\xFF\xFE")) return {2, false};
  if (head.starts_with("\xFE\xFF")) return {2, true};

  // Our formats are mostly ASCII, whose upper byte in UTF-16 is zero.
  std::array<size_t, 2> zeros = {};
  for (size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == 0 ? 1 : 0;
  const auto is_upper_byte = [&](size_t place) {
    return zeros[place] > head.size() / 8 &&
           zeros[place] > 8 * zeros[1 - place];
  };
  if (is_upper_byte(1)) return {2, false};
  if (is_upper_byte(0)) return {2, true};
  return {};
}

void TextDecoder::Append(std::string_view bytes, std::string& text) {
  if (encoding_.unit_bytes == 1) {
    text.append(bytes);
    return;
  }
  for (; bytes.size() >= encoding_.unit_bytes;
       bytes.remove_prefix(encoding_.unit_bytes)) {
    AppendUnit(UnitAt(bytes), text);
  }
  if (!bytes.empty()) AppendUnit(kReplacement, text);
}

char32_t TextDecoder::UnitAt(std::string_view bytes) const {
  char32_t unit = 0;
  for (size_t i = 0; i < encoding_.unit_bytes; ++i) {
    const size_t place =
        encoding_.big_endian ? i : encoding_.unit_bytes - 1 - i;
    unit = unit << 8 | static_cast<uint8_t>(bytes[place]);
  }
  return unit;
}

void TextDecoder::AppendUnit(char32_t unit, std::string& text) {
  const char32_t high = std::exchange(high_surrogate_, 0);
  const bool is_low = unit >= kFirstLowSurrogate && unit <= kLastSurrogate;
  if (high != 0 && is_low) {
    AppendUtf8(kFirstSupplementary +
                   ((high - kFirstHighSurrogate) << kBitsPerSurrogate) +
                   (unit - kFirstLowSurrogate),
               text);
    return;
  }
  if (high != 0) AppendUtf8(kReplacement, text);
  if (unit >= kFirstHighSurrogate && unit < kFirstLowSurrogate) {
    high_surrogate_ = unit;
  } else {
    AppendUtf8(IsCharacter(unit) ? unit : kReplacement, text);
  }
}

std::string DecodeHead(std::string_view head) {
  std::string text;
  TextDecoder(head).Append(head, text);
  if (text.starts_with(kUtf8ByteOrderMark)) {
    text.erase(0, kUtf8ByteOrderMark.size());
  }
  return text;
}

}  // namespace osdkit::internal
