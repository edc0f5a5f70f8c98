#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace osdkit::internal {

inline constexpr std::string_view kUtf8ByteOrderMark = "\xEF\xBB\xBF";

// Turns bytes into text, a piece at a time. They are UTF-8 unless they start
// with the byte-order mark of UTF-16 or UTF-32. Bytes that are not UTF-8 pass
// through: they do no harm in a comment, and Quote() names them as the cause
// where a parser refuses them.
class TextDecoder {
 public:
  // Appends `bytes` to `text` as UTF-8, without the mark. No bytes end the
  // input. A broken or unfinished code unit becomes U+FFFD.
  void Append(std::string_view bytes, std::string& text);

 private:
  // Returns how many of the bytes it has used.
  size_t (*convert_)(std::string_view bytes, std::string& text) = nullptr;
  std::string unused_;
};

// The same of all the bytes at once.
std::string DecodeText(std::string_view bytes);

// A file's first bytes as text in which to look for a format's keywords. Zeros
// are left out, so that text which LineReader refuses is not taken for raw
// data.
std::string KeywordsOf(std::string_view head);

}  // namespace osdkit::internal
