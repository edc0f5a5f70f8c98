#include "charset_choice.h"

#include <CLI/CLI.hpp>
#include <filesystem>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "file_clashes.h"
#include "osdkit/ascii_font.h"
#include "osdkit/fonts/charset_source.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/font_orders.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {
namespace {

struct NamedOrder {
  const char* name;
  const Charset& charset;
};

constexpr NamedOrder kNamedOrders[] = {
    {"factory", kFactoryCharset},
    {"factory-0-9", internal::kCountingFactoryCharset},
    {"ascii", kAsciiCharset},
    {"ascii-upper", kUpperAsciiCharset},
    {"ascii-from-0", internal::kFromZeroCharset},
    {"betaflight", kBetaflightCharset},
    {"builtin", kAsciiFontCharset},
    {"hud", kHudFontCharset},
    {"ms6469", kMs6469Charset},
};

std::string CharsetForms() {
  const auto name = [](std::string* text, const NamedOrder& order) {
    text->append(order.name);
  };
  return absl::StrCat(absl::StrJoin(kNamedOrders, ", ", name),
                      "; a header from font build; or a list such as "
                      "A-Z=0B,1234567890=01");
}

struct OwnedCharset {
  fonts::CharsetTable table;
  Charset charset = table.view();
};

absl::StatusOr<fonts::CharsetTable> ReadCharsetTable(const std::string& text) {
  if (std::error_code error; std::filesystem::exists(text, error)) {
    return fonts::LoadCharset(text);
  }
  if (absl::StrContains(text, '=')) return fonts::ParseCharsetList(text);
  return absl::InvalidArgumentError(
      absl::StrCat("there is no order or file called ", internal::Quote(text),
                   ". Give one of ", CharsetForms()));
}

}  // namespace

absl::StatusOr<CharsetChoice> CharsetChoice::Parse(const std::string& text) {
  for (const NamedOrder& order : kNamedOrders) {
    if (absl::EqualsIgnoreCase(text, order.name)) {
      return CharsetChoice(order.charset);
    }
  }
  OSDKIT_ASSIGN_OR_RETURN(fonts::CharsetTable table, ReadCharsetTable(text));
  const std::shared_ptr<OwnedCharset> owner(new OwnedCharset{std::move(table)});
  CharsetChoice choice;
  choice.charset_ = {owner, &owner->charset};
  return choice;
}

const Charset* CharsetChoice::For(int glyphs) const {
  return charset_.get() == &kHudFontCharset && glyphs <= fonts::kPageGlyphs
             ? &kHudFontFirstPageCharset
             : charset_.get();
}

void AddCharsetOption(CLI::App& command, CharsetChoice& choice,
                      const std::string& by_default) {
  const auto parse = [&choice](const std::string& text) {
    absl::StatusOr<CharsetChoice> parsed = CharsetChoice::Parse(text);
    if (!parsed.ok()) {
      throw CLI::ValidationError("--charset",
                                 std::string(parsed.status().message()));
    }
    choice = *std::move(parsed);
  };
  Reads(command.add_option_function<std::string>(
            "--charset", parse,
            absl::StrCat("The order of the font: ", CharsetForms(), ". ",
                         by_default)))
      ->type_name("ORDER");
}

}  // namespace osdkit::cli
