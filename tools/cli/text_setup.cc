#include "text_setup.h"

#include "charset_names.h"
#include "osdkit/diagnostics/survey.h"
#include "osdkit/font_guess.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/icons.h"

namespace osdkit::cli {
namespace {

absl::Status SelectCharset(const std::string& name, OsdDevice& osd) {
  if (name.empty() || name == "factory") return absl::OkStatus();
  if (!osd.capabilities().Has(Feature::kGlyphMemory)) {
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

// Until the charset is known, so is not what an empty cell must hold.
absl::Status StartAndGuess(OsdDevice& osd, std::ostream& found) {
  OSDKIT_RETURN_IF_ERROR(osd.Configure({.visible = false}));
  OSDKIT_RETURN_IF_ERROR(osd.Init());
  const FontGuess guess = GuessFont(osd);
  OSDKIT_RETURN_IF_ERROR(guess.status);
  found << diagnostics::Format(guess.kind);
  if (guess.charset != nullptr) {
    OSDKIT_RETURN_IF_ERROR(osd.SetCharset(*guess.charset));
  }
  OSDKIT_RETURN_IF_ERROR(osd.Flush());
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
  OSDKIT_RETURN_IF_ERROR(StartAndGuess(*osd, found));
  session.connection().Mark("begin");
  return absl::OkStatus();
}

const Charset* CharsetWithIcons(const OsdDevice& osd) {
  return osd.charset().Find(internal::icon::kHome) ? &osd.charset() : nullptr;
}

}  // namespace osdkit::cli
