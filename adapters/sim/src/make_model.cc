#include <memory>
#include <string_view>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "model_7456.h"
#include "model_ms6469.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::sim {
namespace {

using osdkit::internal::Quote;
using osdkit::internal::ToAbsl;

constexpr std::string_view kNames[] = {ds7456::kAt7456e.name,
                                       ds7456::kDp7456.name, ModelMs6469::kName,
                                       ds7456::kMax7456.name};

absl::StatusOr<std::unique_ptr<ChipModel>> Make7456(
    const Variant7456& variant, const ModelOptions& options) {
  if (options.font.size() > static_cast<std::size_t>(variant.glyphs)) {
    return absl::InvalidArgumentError(absl::StrFormat(
        "the font has %d glyphs, and the %s holds %d", options.font.size(),
        ToAbsl(variant.name), variant.glyphs));
  }
  return std::make_unique<Model7456>(variant, options);
}

absl::StatusOr<std::unique_ptr<ChipModel>> MakeMs6469(
    const ModelOptions& options) {
  if (!options.font.empty()) {
    return absl::InvalidArgumentError(
        "the ms6469's font is ROM, so it cannot start with another");
  }
  if (options.oscillator < Megahertz(4) || options.oscillator > Megahertz(8)) {
    return absl::InvalidArgumentError(
        "the ms6469's oscillator runs at 4 to 8 MHz");
  }
  return std::make_unique<ModelMs6469>(options);
}

}  // namespace

absl::Span<const std::string_view> ModelNames() { return kNames; }

absl::StatusOr<std::unique_ptr<ChipModel>> MakeModel(
    std::string_view name, const ModelOptions& options) {
  for (const Variant7456* variant :
       {&ds7456::kAt7456e, &ds7456::kDp7456, &ds7456::kMax7456}) {
    if (name == variant->name) return Make7456(*variant, options);
  }
  if (name == ModelMs6469::kName) return MakeMs6469(options);

  std::string message =
      absl::StrCat("there is no chip called ", Quote(name), "; choose from");
  for (const std::string_view known : kNames) {
    absl::StrAppend(&message, " ", ToAbsl(known));
  }
  return absl::InvalidArgumentError(message);
}

}  // namespace osdkit::sim
