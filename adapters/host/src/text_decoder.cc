#include "osdkit/internal/text_decoder.h"

#include <algorithm>
#include <bit>
#include <boost/nowide/utf/convert.hpp>

namespace osdkit::internal {
namespace {

using std::endian;
using std::string_view_literals::operator""sv;

size_t CopyUtf8(std::string_view bytes, std::string& text) {
  text += bytes;
  return bytes.size();
}

template <typename Unit, endian kOrder>
size_t ConvertUnits(std::string_view bytes, std::string& text) {
  using Utf = boost::nowide::utf::utf_traits<Unit>;
  std::basic_string<Unit> units;
  for (; bytes.size() >= sizeof(Unit); bytes.remove_prefix(sizeof(Unit))) {
    Unit unit = 0;
    char* const raw = reinterpret_cast<char*>(&unit);
    bytes.copy(raw, sizeof(Unit));
    if (kOrder != endian::native) std::reverse(raw, raw + sizeof(Unit));
    // Boost drops the unit after half a pair, though it may end a comment.
    if (!units.empty() && Utf::trail_length(units.back()) > 0 &&
        !Utf::is_trail(unit)) {
      units.back() = u'\uFFFD';
    }
    units += unit;
  }
  if (!units.empty() && Utf::trail_length(units.back()) > 0) units.pop_back();
  text += boost::nowide::utf::convert_string<char>(units.data(),
                                                   units.data() + units.size());
  return units.size() * sizeof(Unit);
}

constexpr struct {
  std::string_view mark;
  decltype(&CopyUtf8) convert;
} kEncodings[] = {{"\xFF\xFE\0\0"sv, ConvertUnits<char32_t, endian::little>},
                  {"\0\0\xFE\xFF"sv, ConvertUnits<char32_t, endian::big>},
                  {"\xFF\xFE", ConvertUnits<char16_t, endian::little>},
                  {"\xFE\xFF", ConvertUnits<char16_t, endian::big>},
                  {kUtf8ByteOrderMark, CopyUtf8},
                  {"", CopyUtf8}};

}  // namespace

void TextDecoder::Append(std::string_view bytes, std::string& text) {
  const bool at_end = bytes.empty();
  if (!unused_.empty()) {
    unused_ += bytes;
    bytes = unused_;
  }
  for (const auto* next = kEncodings; convert_ == nullptr; ++next) {
    if (bytes.starts_with(next->mark)) {
      bytes.remove_prefix(next->mark.size());
      convert_ = next->convert;
    } else if (!at_end && next->mark.starts_with(bytes)) {
      unused_ = bytes;  // A pipe may give the mark in pieces.
      return;
    }
  }
  unused_ = bytes.substr(convert_(bytes, text));
  if (at_end && !unused_.empty()) text += "\uFFFD";
}

std::string DecodeText(std::string_view bytes) {
  std::string text;
  TextDecoder decoder;
  decoder.Append(bytes, text);
  decoder.Append({}, text);
  return text;
}

std::string KeywordsOf(std::string_view head) {
  std::string text = DecodeText(head);
  std::erase(text, '\0');
  return text;
}

}  // namespace osdkit::internal
