#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace osdkit::internal {

// Turns UTF-8, UTF-16 or UTF-32 into UTF-8, a piece at a time. Bytes of a
// legacy code page pass through unchanged: most sit harmlessly in comments, and
// a parser that needs their meaning refuses them as invalid UTF-8.
class TextDecoder {
 public:
  // Takes the encoding from the byte-order mark in `head`, the file's first
  // bytes, or failing that from where its zero bytes lie.
  explicit TextDecoder(std::string_view head);

  // Appends `bytes` to `text`. A broken code unit becomes U+FFFD, as does a
  // partial one at the end of `bytes`.
  void Append(std::string_view bytes, std::string& text);

 private:
  struct Encoding {
    uint8_t unit_bytes = 1;
    bool big_endian = false;
  };

  static Encoding Detect(std::string_view head);
  char32_t UnitAt(std::string_view bytes) const;
  void AppendUnit(char32_t unit, std::string& text);

  Encoding encoding_;
  char32_t high_surrogate_ = 0;
};

inline constexpr std::string_view kUtf8ByteOrderMark = "\xEF\xBB\xBF";

// `head`, a file's first bytes, as UTF-8 without a byte-order mark.
std::string DecodeHead(std::string_view head);

}  // namespace osdkit::internal
