#include "text_setup.h"

#include "charset_names.h"
#include "osdkit/diagnostics/survey.h"
#include "osdkit/font_guess.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/icons.h"

namespace osdkit::cli {
namespace {

absl::Status SelectCharset(const std::string& name, OsdDevice& osd) {
  if (name.empty()) return absl::OkStatus();
  if (!osd.capabilities().Has(Feature::kGlyphMemory)) {
    if (name == "factory") return absl::OkStatus();
    return absl::InvalidArgumentError(
        "this chip's font is ROM, so its only charset is factory");
  }
  return ToAbslStatus(
      osd.SetCharset(*CharsetNamed(name, osd.capabilities().glyphs)));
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
  if (!args.charset.empty() || osd->glyph_memory() == nullptr ||
      !session.connection().bus().profile().can_read) {
    return session.StartDevice().status();
  }
  OSDKIT_RETURN_IF_ERROR(StartAndNameFont(*osd, found));
  session.connection().Mark("begin");
  return absl::OkStatus();
}

const Charset* CharsetWithIcons(const OsdDevice& osd) {
  return osd.charset().Find(internal::icon::kHome) ? &osd.charset() : nullptr;
}

}  // namespace osdkit::cli
