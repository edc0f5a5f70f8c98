#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "checks.h"
#include "glyph_port.h"
#include "osdkit/font.h"
#include "osdkit_timings.h"

namespace osdkit::diagnostics {
namespace {

// No run can show it, so fonts put it to little use.
constexpr int kScratchGlyph = 255;
constexpr int kFirstVolatile = 480;
// Both edges of the volatile range. 479 is compared too, as a precaution.
constexpr int kEdgeGlyphs[] = {478, 479, 480, 511};
constexpr int kRestoreAttempts = 3;

constexpr char kStoreClaim[] = "a stored glyph reads back";
constexpr char kFastLoadClaim[] = "DMM[7] loads a glyph by auto-increment";
constexpr char kVolatileClaim[] = "glyphs 480 to 511 alone are lost with power";

// Differs from `bitmap` in every byte, and for each `salt`.
GlyphBitmap Unlike(GlyphBitmap bitmap, int salt) {
  int change = salt;
  for (std::uint8_t& byte : bitmap) byte ^= static_cast<std::uint8_t>(++change);
  return bitmap;
}

// Keeps the glyphs that a test overwrites.
class Backup {
 public:
  explicit Backup(RegisterPort& port) : port_(port) {}

  // A glyph that reads differently twice could not be put back, so that stops
  // the port before any store.
  const GlyphBitmap& Save(int glyph) {
    const GlyphBitmap bitmap = Load(port_, glyph);
    if (Load(port_, glyph) != bitmap) {
      port_.Fail({Cause::kVerifyFailed, "a glyph read differently twice"});
    }
    return port_.status().ok() ? saved_[glyph] = bitmap : kTransparentGlyph;
  }

  // Tries even after an error of the bus, and clears it.
  Finding Restore() {
    port_.ClearError();
    std::string lost;
    for (const auto& [glyph, bitmap] : saved_) {
      if (Restore(glyph, bitmap)) continue;
      const std::string bytes(bitmap.begin(), bitmap.end());
      absl::StrAppend(&lost, "glyph ", glyph, " was ",
                      absl::AsciiStrToUpper(absl::BytesToHexString(bytes)),
                      "; ");
    }
    return Decide("every glyph is as it was", lost.empty(),
                  lost.empty() ? "" : lost + "install the font again");
  }

 private:
  bool Restore(int glyph, const GlyphBitmap& bitmap) {
    for (int attempt = 0; attempt < kRestoreAttempts; ++attempt) {
      port_.ClearError();
      port_.Reset();
      if (Load(port_, glyph) != bitmap) Store(port_, glyph, bitmap);
      if (Load(port_, glyph) == bitmap && port_.status().ok()) return true;
    }
    port_.ClearError();
    return false;
  }

  RegisterPort& port_;
  std::map<int, GlyphBitmap> saved_;
};

Finding CheckFastLoad(RegisterPort& port, const GlyphBitmap& bitmap) {
  Address(port, kScratchGlyph);
  port.Write(dmm::kGlyphAutoIncrement);
  port.Send(bitmap, 1);
  port.Run(cmm::kStore);
  return Decide(kFastLoadClaim, Load(port, kScratchGlyph) == bitmap);
}

Finding CheckVolatileGlyphs(RegisterPort& port, Backup& backup,
                            const std::function<bool()>& cycle_power) {
  std::map<int, GlyphBitmap> marks;
  for (const int glyph : kEdgeGlyphs) {
    marks[glyph] = Unlike(backup.Save(glyph), 0);
    Store(port, glyph, marks[glyph]);
    if (Load(port, glyph) != marks[glyph]) {
      return {Verdict::kUndecided, kVolatileClaim, "a store was lost"};
    }
  }
  // Its return to the default proves that the power was off.
  port.Write(internal::Vm1(0));
  const bool cycled = port.status().ok() && cycle_power();
  port.Wait(Micros(2 * OSDKIT_CLONE_POWER_ON_WAIT_US));
  if (!cycled || port.Read<internal::Vm1>() != internal::vm1::kDefault) {
    return {Verdict::kUndecided, kVolatileClaim, "the power was not cycled"};
  }
  bool as_assumed = true;
  std::vector<std::string> fates;
  for (const auto& [glyph, mark] : marks) {
    const bool lost = Load(port, glyph) != mark;
    as_assumed = as_assumed && lost == (glyph >= kFirstVolatile);
    fates.push_back(absl::StrCat(glyph, lost ? " lost" : " kept"));
  }
  return Decide(kVolatileClaim, as_assumed, absl::StrJoin(fates, ", "));
}

Findings NotTried(ProbedChip chip) {
  Findings findings = {{Verdict::kUndecided, kStoreClaim, "needs --store"}};
  if (chip == ProbedChip::kAt7456e) {
    findings.push_back({Verdict::kUndecided, kFastLoadClaim, "needs --store"});
    findings.push_back(
        {Verdict::kUndecided, kVolatileClaim, "needs --store --power-cycle"});
  }
  return findings;
}

}  // namespace

// A chip ignores a load while its display is on, which leaves the shadow RAM as
// it was.
Finding CheckDisplayOffIsImmediate(RegisterPort& port) {
  constexpr int kTrials = 3;
  const GlyphBitmap glyph = Load(port, kScratchGlyph);
  bool loaded = true;
  // Several, in case vertical sync comes just in time for one.
  for (int trial = 0; trial < kTrials && loaded; ++trial) {
    WriteShadow(port, kScratchGlyph, Unlike(glyph, 0));
    port.Run(vm0::kEnable);
    port.Run(vm0::kEnableAtVsync);
    port.Run(cmm::kLoad);
    port.Wait(Micros(OSDKIT_LONGEST_FIELD_US * (kTrials + 1) / kTrials));
    loaded = ReadShadow(port, kScratchGlyph) == glyph;
  }
  return Decide("the display turns off at once, even with VM0[2] set", loaded);
}

StoreResults CheckGlyphStores(RegisterPort& port, ProbedChip chip,
                              const SelfTestOptions& options) {
  if (!options.store) return {NotTried(chip)};
  Backup backup(port);
  const GlyphBitmap original = backup.Save(kScratchGlyph);
  const GlyphBitmap mark = Unlike(original, 0);
  StoreResults results = {.store_time = Store(port, kScratchGlyph, mark)};
  results.findings = {Decide(kStoreClaim, Load(port, kScratchGlyph) == mark)};
  if (chip == ProbedChip::kAt7456e) {
    results.findings.push_back(CheckFastLoad(port, Unlike(original, 1)));
    port.Reset();
    results.findings.push_back(
        options.cycle_power
            ? CheckVolatileGlyphs(port, backup, options.cycle_power)
            : Finding{Verdict::kUndecided, kVolatileClaim,
                      "needs --power-cycle"});
  }
  if (!port.status().ok()) results = {{Interruption(port)}};
  results.findings.push_back(backup.Restore());
  return results;
}

}  // namespace osdkit::diagnostics
