// From what a model found to what the report says of it.

#include <cstdint>
#include <utility>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/registers7456.h"
#include "verdict_report.h"

namespace osdkit::cli {
namespace {

using captures::Garbling;
using Losses = VirtualMax7456Losses;

// Fewer may be slips in the chip's own protocol, which its model names better.
constexpr std::int64_t kFewestForeignSelects = 3;

struct LossKind {
  std::uint32_t Losses::*count;
  const char* name;
  const char* reason;
  const char* cure;
};

constexpr LossKind kLossKinds[] = {
    {&Losses::cut_cells, "cut-cells",
     "The chip's grid is smaller than a MAX7456's.",
     "Choose the part to keep with --origin, or lay the screen out by "
     "anchors."},
    {&Losses::custom_glyph_cells, "custom-glyph-cells",
     "A code that is no character of the old font is left blank.",
     "Check --charset, and put text in place of icons."},
    {&Losses::missing_characters, "missing-characters",
     "The chip's font lacks the character.",
     "Keep to the characters that the chip has."},
    {&Losses::dropped_attributes, "dropped-attributes",
     "The chip lacks an attribute, such as invert or a grey background.",
     "Mark such text in another way, such as by blinking."},
    {&Losses::stored_glyphs, "stored-glyphs",
     "Glyphs that the driver stores do not reach the chip.",
     "Put text in place of icons."},
    {&Losses::dropped_settings, "dropped-settings",
     "The chip has no setting for a register's value.",
     "Set the nearest one with OsdDevice::Configure()."},
};

Remark Describe(Garbling kind) {
  if (kind == Garbling::kLsbFirst) {
    return {"spi-bit-order",
            "The SPI port sends the least significant bit first, so the chip "
            "hears other bytes than were meant.",
            "Send the most significant bit first."};
  }
  if (kind == Garbling::kSelectHigh) {
    return {"spi-select-polarity",
            "The SPI port raises chip select for its bytes, and the chip only "
            "listens while that is low.",
            "Leave SPI_CS_HIGH clear."};
  }
  if (kind == Garbling::kSelectPerByte) {
    return {"spi-select-per-byte",
            "Chip select rises after every byte, and a 7456 drops an access "
            "that is cut so. Nothing reached a register.",
            "Send each address and its data under one select."};
  }
  if (kind == Garbling::kByteLost) {
    return {
        "spi-byte-lost",
        "The firmware wrote SPDR or moved chip select in the middle of a byte.",
        "Wait for SPIF after every byte."};
  }
  if (kind == Garbling::kStaleSpif) {
    return {
        "stale-spif",
        "SPIF was still set from an earlier byte, so the poll fell through, "
        "and the firmware went on in the middle of a byte. It clears only "
        "when SPSR is read with it set, and SPDR is then used.",
        "Poll SPIF after every byte."};
  }
  return {"spi-mode",
          absl::StrCat("This is SPI mode ", kind == Garbling::kMode1 ? 1 : 2,
                       ": data changes at the rising clock edge, where the "
                       "chip samples it, so the chip hears other bytes than "
                       "were meant."),
          "Set the SPI port to mode 0 or 3."};
}

Remark Describe(const captures::WireFault& fault) {
  Remark remark = Describe(fault.kind);
  remark.count = fault.selects;
  remark.first_time = fault.first_time;
  return remark;
}

Remark OtherProtocol(const captures::CheckResult& result) {
  if (result.chip == "ms6469") {
    return {"other-protocol",
            "This is traffic for a 7456, and the MS6469 speaks another "
            "protocol.",
            "Put the virtual MAX7456 between them; --shim tries that."};
  }
  return {"other-protocol",
          "This is traffic for an MS6469, and a 7456 speaks another protocol.",
          "Move the firmware to OsdDevice, which drives both."};
}

Remark NoEvidence(const captures::CheckResult& result) {
  if (result.bytes == 0) {
    return {"no-traffic", "Nothing was sent to the chip.",
            "Let the code get as far as its drawing."};
  }
  return {"no-evidence",
          result.proof == captures::Proof::kOfAnotherDevice
              ? "Most of this traffic means nothing to the chip, so it seems "
                "to be another device's."
              : "Too little shows that this traffic is for the chip, such as a "
                "write that turns the display on, or of a cell or a glyph.",
          "Check that this is the OSD chip's own select, and let the code get "
          "as far as its drawing."};
}

}  // namespace

std::optional<Remark> WrongVideoStandard(const sim::ChipModel& chip) {
  using internal::Vm0;
  namespace vm0 = internal::vm0;
  const sim::Registers settings = chip.settings();
  if (!chip.display_on() || !settings.contains("VM0")) return std::nullopt;
  const Vm0 mode(settings.at("VM0"));
  const bool is_pal = chip.video() == sim::Video::kPal;
  const bool ignores_camera =
      mode.Has(vm0::kFixedSync) && mode.Has(vm0::kInternalSync);
  if (chip.video() == sim::Video::kNone || ignores_camera ||
      mode.Has(vm0::kPal) == is_pal) {
    return std::nullopt;
  }
  return Remark{"video-standard",
                is_pal ? "The camera is PAL, and the chip is set to NTSC."
                       : "The camera is NTSC, and the chip is set to PAL.",
                absl::StrCat("Set VM0[6] by STAT[0]. If the board's camera is ",
                             is_pal ? "NTSC, give --video ntsc."
                                    : "PAL, give --video pal."),
                sim::Severity::kWarning};
}

std::optional<Remark> DoubtAbout(captures::Reading reading) {
  if (reading == captures::Reading::kSure ||
      reading == captures::Reading::kLooksLikeAscii)
    return std::nullopt;
  return Remark{
      "font-order",
      reading == captures::Reading::kNoCharacter
          ? "None of the driver's codes is a character in the order of its "
            "font, so the screen stays blank."
          : "The order of the driver's font is not known, and its codes do not "
            "look like ASCII, so the text is wrong or missing.",
      "Give the order with --charset, such as --charset factory, or the font "
      "with --sim-font."};
}

std::vector<Remark> RemarksOn(const Losses& losses) {
  std::vector<Remark> remarks;
  for (const LossKind& kind : kLossKinds) {
    const std::uint32_t count = losses.*kind.count;
    if (count == 0) continue;
    remarks.push_back(
        {kind.name, kind.reason, kind.cure, sim::Severity::kWarning, count});
  }
  return remarks;
}

std::int64_t Verdict::Count(sim::Severity severity) const {
  std::int64_t count = 0;
  for (const sim::Finding& finding : result.findings) {
    if (finding.severity == severity) count += finding.count;
  }
  for (const Remark& remark : remarks) {
    if (remark.severity == severity) count += remark.count;
  }
  return count;
}

bool Verdict::IsSafe() const {
  return !is_left_out && Count(sim::Severity::kError) == 0;
}

Verdict Judge(captures::CheckResult result, Asked asked,
              std::vector<Remark> of_host) {
  Verdict verdict = {.result = std::move(result)};
  captures::CheckResult& found = verdict.result;
  if (asked == Asked::kWithAll && found.foreign_selects > 0) {
    found.findings.clear();
    verdict.is_left_out = true;
    return verdict;
  }
  verdict.remarks = std::move(of_host);
  const bool is_foreign = found.foreign_selects >= kFewestForeignSelects;
  // A model that hears the wrong bytes finds fault with all of them.
  if (found.fault || is_foreign ||
      found.proof == captures::Proof::kOfAnotherDevice) {
    found.findings.clear();
    found.losses.reset();
  }
  if (found.fault) {
    verdict.remarks.push_back(Describe(*found.fault));
  } else if (is_foreign) {
    verdict.remarks.push_back(OtherProtocol(found));
  } else if (found.proof != captures::Proof::kDrivesTheChip) {
    if (verdict.IsSafe()) verdict.remarks.push_back(NoEvidence(found));
  } else if (std::optional<Remark> doubt = DoubtAbout(found.reading)) {
    verdict.remarks.push_back(*std::move(doubt));
  }
  for (Remark& loss : RemarksOn(found.losses.value_or(Losses()))) {
    verdict.remarks.push_back(std::move(loss));
  }
  return verdict;
}

}  // namespace osdkit::cli
