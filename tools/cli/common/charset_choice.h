#pragma once

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "command.h"
#include "osdkit/charset.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::cli {

// The order of --charset, if one was given. Copies share the charset.
class CharsetChoice {
 public:
  CharsetChoice() = default;
  // One of the library's own, which last.
  explicit CharsetChoice(const Charset& charset)
      : charset_(std::shared_ptr<void>(), &charset) {}

  // An order's name, a header, or a list of ranges.
  static absl::StatusOr<CharsetChoice> Parse(const std::string& text);

  bool is_given() const { return charset_ != nullptr; }
  // On a chip of so many glyphs. Null if none was given.
  const Charset* For(int glyphs = fonts::kPageGlyphs) const;

 private:
  std::shared_ptr<const Charset> charset_;
};

// `by_default` is a sentence for the help.
void AddCharsetOption(CLI::App& command, CharsetChoice& choice,
                      const std::string& by_default);

}  // namespace osdkit::cli
