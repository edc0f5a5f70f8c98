#include "font_device.h"

#include <unistd.h>

#include <algorithm>
#include <functional>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "device_session.h"
#include "font_commands.h"
#include "font_input.h"
#include "font_output.h"
#include "osdkit/install.h"
#include "osdkit/internal/host_status.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using fonts::CodeName;
using fonts::FontFile;

// Shows only on a terminal, and leaves nothing behind.
class ProgressBar {
 public:
  explicit ProgressBar(const char* label) : label_(label) {}
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (width_ > 0) std::cerr << '\r' << std::string(width_, ' ') << '\r';
  }

  void operator()(const GlyphProgress& progress) {
    constexpr int kCells = 40;
    if (!on_terminal_ || progress.total == 0) return;
    const std::string line = absl::StrFormat(
        "%s [%-*s] %d/%d", label_, kCells,
        std::string(kCells * progress.done / progress.total, '#'),
        progress.done, progress.total);
    width_ = line.size();
    std::cerr << '\r' + line;
  }

 private:
  const char* label_;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  size_t width_ = 0;
};

// A job's outcome, with the glyph at which the chip failed it.
absl::Status WithGlyph(Status outcome, OsdDevice& osd) {
  absl::Status status = ToAbslStatus(outcome);
  if (!IsFault(status)) return status;
  return absl::Status(
      status.code(),
      absl::StrCat("glyph ", CodeName(osd.glyph_memory()->progress().glyph),
                   ": ", status.message()));
}

absl::StatusOr<FontFile> ReadAllGlyphs(OsdDevice& osd) {
  FontFile font;
  font.glyphs.resize(osd.capabilities().glyphs);
  GlyphMemory& memory = *osd.glyph_memory();
  OSDKIT_RETURN_IF_ERROR(
      memory.BeginRead(Glyph(), absl::MakeSpan(font.glyphs)));
  ProgressBar bar("Reading");
  OSDKIT_RETURN_IF_ERROR(WithGlyph(memory.Finish(std::ref(bar)), osd));
  return font;
}

// The chip's capabilities, before it is started, which erases its screen.
absl::StatusOr<Capabilities> ChipWithGlyphMemory(DeviceSession& session) {
  OSDKIT_ASSIGN_OR_RETURN(const OsdDevice* const osd, session.Device());
  OSDKIT_RETURN_IF_ERROR(CheckHasGlyphMemory(osd->capabilities()));
  return osd->capabilities();
}

// There is nothing to show, and any glyph may have ink.
absl::StatusOr<OsdDevice*> StartHidden(DeviceSession& session) {
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
  OSDKIT_RETURN_IF_ERROR(osd->Configure({.visible = false}));
  return session.StartDevice();
}

absl::Status CheckFits(const FontFile& font, const Capabilities& chip) {
  if (font.end_code() <= chip.glyphs) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrFormat(
      "the font needs %d glyphs and the %s has %d, so nothing was written; "
      "--first-page installs glyphs 00 to FF",
      font.end_code(), DisplayName(chip.name), chip.glyphs));
}

absl::Status KeepFirstPage(FontFile& font) {
  const int room = fonts::kPageGlyphs - CodeOf(font.first);
  if (room <= 0) {
    return absl::InvalidArgumentError(
        "the font has no glyph on the first page");
  }
  font.glyphs.resize(std::min(font.size(), room));
  return absl::OkStatus();
}

void NoteVolatileGlyphs(const FontFile& font, const Capabilities& chip) {
  const int lasting = chip.glyphs - chip.volatile_glyphs;
  if (font.end_code() <= lasting) return;
  Complain(absl::StrFormat("note: the %s loses glyphs %X-%X with power",
                           DisplayName(chip.name), lasting, chip.glyphs - 1));
}

absl::Status Install(FontFile font, bool verify, DeviceSession& session) {
  OSDKIT_ASSIGN_OR_RETURN(const Capabilities chip,
                          ChipWithGlyphMemory(session));
  FitToChip(font, chip.glyphs);
  OSDKIT_RETURN_IF_ERROR(CheckFits(font, chip));
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, StartHidden(session));
  GlyphProgress done;
  std::vector<Font> parts = font.Parts();
  // The second page first, as a chip without one takes it for the first.
  std::reverse(parts.begin(), parts.end());
  for (const Font& part : parts) {
    ProgressBar bar("Installing");
    OSDKIT_RETURN_IF_ERROR(WithGlyph(
        InstallFont(*osd, part, {.verify = verify}, std::ref(bar)), *osd));
    done.total += part.size();
    done.different += osd->glyph_memory()->progress().different;
  }
  if (verify) {
    std::cout << absl::StrFormat(
        "%d glyphs verified: %d written, %d already there\n", done.total,
        done.different, done.total - done.different);
  } else {
    std::cout << done.total << " glyphs written, and not verified\n";
  }
  NoteVolatileGlyphs(font, chip);
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckHasGlyphMemory(const Capabilities& chip) {
  if (chip.Has(Feature::kGlyphMemory)) return absl::OkStatus();
  return absl::UnimplementedError(
      absl::StrCat("the ", DisplayName(chip.name),
                   "'s font is ROM: it can be neither written nor read"));
}

absl::StatusOr<FontFile> ReadChipFont(const DeviceArgs& args) {
  FontFile font;
  const auto job = [&](DeviceSession& session) -> absl::Status {
    OSDKIT_RETURN_IF_ERROR(ChipWithGlyphMemory(session).status());
    OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, StartHidden(session));
    OSDKIT_ASSIGN_OR_RETURN(font, ReadAllGlyphs(*osd));
    return absl::OkStatus();
  };
  OSDKIT_RETURN_IF_ERROR(DeviceSession::Run(args, job));
  return font;
}

absl::Status RunFontInstall(const FontInstallArgs& args) {
  if (args.device.no_miso && (!args.no_verify || !args.dump.empty())) {
    return absl::InvalidArgumentError(
        "without MISO nothing can be read: give --no-verify, and no --dump");
  }
  OSDKIT_ASSIGN_OR_RETURN(FontFile font, ReadFontInput(args.input));
  if (args.first_page) OSDKIT_RETURN_IF_ERROR(KeepFirstPage(font));
  std::optional<FontOutput> dump;
  if (!args.dump.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(dump, FontOutput::Create({.path = args.dump}));
  }
  FontFile on_chip;
  const auto job = [&](DeviceSession& session) -> absl::Status {
    OSDKIT_RETURN_IF_ERROR(Install(font, !args.no_verify, session));
    if (!dump) return absl::OkStatus();
    OSDKIT_ASSIGN_OR_RETURN(on_chip, ReadAllGlyphs(**session.Device()));
    return absl::OkStatus();
  };
  OSDKIT_RETURN_IF_ERROR(DeviceSession::Run(args.device, job));
  return dump ? dump->Commit(on_chip) : absl::OkStatus();
}

absl::Status RunFontDump(const FontDumpArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(FontOutput output, FontOutput::Create(args.output));
  OSDKIT_ASSIGN_OR_RETURN(const FontFile font, ReadChipFont(args.device));
  return output.Commit(font);
}

}  // namespace osdkit::cli
