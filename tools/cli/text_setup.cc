#include "text_setup.h"

#include <optional>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "osdkit/diagnostics/survey.h"
#include "osdkit/font_guess.h"
#include "osdkit/internal/host_status.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

// A ROM's undocumented codes may be named, but not the order of another font.
bool SuitsRom(const Charset& charset, const Charset& rom) {
  return absl::c_all_of(U"0123456789ABCZ", [&](char32_t character) {
    const std::optional<Glyph> glyph = charset.Find(character);
    return !glyph || glyph == rom.Find(character);
  });
}

absl::Status SelectCharset(const CharsetChoice& choice, OsdDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  const Charset* const charset = choice.For(chip.glyphs);
  if (charset == nullptr) return absl::OkStatus();
  if (!chip.Has(Feature::kGlyphMemory)) {
    if (charset == &kFactoryCharset) return absl::OkStatus();
    if (!SuitsRom(*charset, *chip.factory_charset)) {
      return absl::InvalidArgumentError(
          "this chip's font is ROM, so its charset is factory, or a list that "
          "keeps its digits and capitals");
    }
  }
  if (CodeOf(charset->highest_glyph()) >= chip.glyphs) {
    return absl::OutOfRangeError(absl::StrCat(
        "--charset names glyph ", fonts::CodeName(charset->highest_glyph()),
        ", and the ", DisplayName(chip.name), " has only ", chip.glyphs));
  }
  return ToAbslStatus(osd.SetCharset(*charset));
}

absl::Status SelectVideo(const std::string& name, OsdDevice& osd) {
  if (name == "auto") return absl::OkStatus();
  const Status status =
      osd.Configure({.video_standard = name == "pal" ? StandardChoice::kPal
                                                     : StandardChoice::kNtsc});
  if (status != Cause::kUnsupported) return ToAbslStatus(status);
  return absl::InvalidArgumentError(
      "this chip makes no video of its own and follows its sync inputs, so its "
      "only --video is auto");
}

// The device has found its charset already. Reading again hides the overlay.
absl::Status StartAndNameFont(OsdDevice& osd, std::ostream& found) {
  OSDKIT_RETURN_IF_ERROR(osd.Configure({.visible = false}));
  OSDKIT_RETURN_IF_ERROR(osd.Init());
  if (osd.Print(kTopLeft, "").status == Cause::kUnknownFont) {
    return absl::FailedPreconditionError(
        "the chip's font is in an unknown order: give --charset, or run osdkit "
        "font install builtin");
  }
  const FontGuess guess = GuessFont(osd);
  OSDKIT_RETURN_IF_ERROR(guess.status);
  found << diagnostics::Format(guess.kind);
  OSDKIT_RETURN_IF_ERROR(osd.Configure({.visible = true}));
  return ToAbslStatus(osd.Flush());
}

}  // namespace

ModelStart ModelFor(const TextArgs& args) {
  return {.charset = args.charset,
          .video = args.video == "ntsc" ? sim::Video::kNtsc : sim::Video::kPal};
}

absl::Status StartForText(const TextArgs& args, DeviceSession& session,
                          std::ostream& found) {
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
  OSDKIT_RETURN_IF_ERROR(SelectCharset(args.charset, *osd));
  OSDKIT_RETURN_IF_ERROR(SelectVideo(args.video, *osd));
  if (args.charset.is_given() || osd->glyph_memory() == nullptr ||
      !session.connection().bus().profile().can_read) {
    return session.StartDevice().status();
  }
  OSDKIT_RETURN_IF_ERROR(StartAndNameFont(*osd, found));
  session.connection().Mark("begin");
  return absl::OkStatus();
}

const Charset* CharsetBeyondAscii(const OsdDevice& osd) {
  const auto is_beyond = [](const CharRange& range) {
    return range.first > U'~';
  };
  return absl::c_any_of(osd.charset().ranges(), is_beyond) ? &osd.charset()
                                                           : nullptr;
}

}  // namespace osdkit::cli
