#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "checks.h"
#include "osdkit_timings.h"

namespace osdkit::diagnostics {
namespace {

using internal::HighOf;
using internal::kEscape;
using internal::LowOf;

// Where DMAH[0] changes, and an address that needs it set.
constexpr int kSecondHalf = 256;
constexpr int kCell = kSecondHalf + 44;
// Glyph codes unlike each other, a cleared cell and any register address.
constexpr std::uint8_t kA = 0x5A;
constexpr std::uint8_t kB = 0x33;
constexpr std::uint8_t kC = 0x7C;
constexpr std::uint8_t kPlain = 0;
constexpr std::uint8_t kBlinking = attribute::kBlink.bits;

std::string InHex(const Bytes& bytes) {
  return absl::StrJoin(bytes, " ", [](std::string* text, std::uint8_t byte) {
    absl::StrAppendFormat(text, "%02X", byte);
  });
}

Finding Compare(std::string claim, const Bytes& read, const Bytes& expected) {
  if (read == expected) return Decide(std::move(claim), true);
  return Decide(
      std::move(claim), false,
      absl::StrFormat("read %s, not %s", InHex(read), InHex(expected)));
}

// The glyph byte and the attribute byte of each cell. Every register is written
// afresh, so that reading rests on no assumption.
Bytes ReadCells(RegisterPort& port, int first, int count) {
  Bytes bytes;
  for (int address = first; address < first + count; ++address) {
    for (const Dmah half : {Dmah(0), dmah::kAttributeByte}) {
      port.Write(dmm::kEightBit, HighOf(address) | half, LowOf(address));
      bytes.push_back(port.Read<Dmdo>().bits);
    }
  }
  return bytes;
}

void WriteCell(RegisterPort& port, int address, Dmm mode, std::uint8_t glyph) {
  port.Write(mode, HighOf(address), LowOf(address), Dmdi(glyph));
}

void StrobeRun(RegisterPort& port, int address, const Bytes& glyphs) {
  port.Write(HighOf(address), LowOf(address), dmm::kAutoIncrement);
  port.Send(glyphs, 1);
  port.Send({kEscape});
}

Finding DirectWrite(RegisterPort& port) {
  WriteCell(port, kCell, dmm::kBlink, kEscape);
  return Compare("a direct write sets a cell, even to glyph FF",
                 ReadCells(port, kCell, 1), {kEscape, kBlinking});
}

Finding SharedSelect(RegisterPort& port) {
  port.Send(Accesses(dmm::kSixteenBit, HighOf(kCell), LowOf(kCell), Dmdi(kA),
                     HighOf(kCell + 1), LowOf(kCell + 1), Dmdi(kB)));
  const Bytes replies = port.Send(Accesses(Dmal(kC), internal::kRead<Dmal>,
                                           Dmal(kA), internal::kRead<Dmal>));
  Bytes read = ReadCells(port, kCell, 2);
  for (const int access : {1, 3}) {
    read.push_back(internal::AnswerTo<Dmal>(access, replies.data()).bits);
  }
  return Compare("several writes and reads work under one select", read,
                 {kA, kPlain, kB, kPlain, kC, kA});
}

Finding StrobedRun(RegisterPort& port) {
  StrobeRun(port, kCell, {kA, kB});
  return Compare("a strobed run works", ReadCells(port, kCell, 3),
                 {kA, kPlain, kB, kPlain, 0, kPlain});
}

Finding PairedRun(RegisterPort& port) {
  port.Send(Accesses(HighOf(kCell), LowOf(kCell), dmm::kAutoIncrement, Dmdi(kA),
                     Dmdi(kB), Dmdi(kEscape), dmm::kSixteenBit));
  return Compare("a paired run works", ReadCells(port, kCell, 3),
                 {kA, kPlain, kB, kPlain, 0, kPlain});
}

Finding RunCarries(RegisterPort& port) {
  StrobeRun(port, kSecondHalf - 1, {kA, kB});
  return Compare("a run across address 256 carries into DMAH",
                 ReadCells(port, kSecondHalf - 1, 2), {kA, kPlain, kB, kPlain});
}

Finding KeptUnderOneSelect(RegisterPort& port) {
  port.Send(Accesses(dmm::kBlink, HighOf(kCell), LowOf(kCell), Dmdi(kA),
                     LowOf(kCell + 1), Dmdi(kB)));
  return Compare("DMAH and DMM keep their values between writes",
                 ReadCells(port, kCell, 2), {kA, kBlinking, kB, kBlinking});
}

// DMAH and DMAL travel apart here, as they do from one frame to the next.
Finding KeptBetweenSelects(RegisterPort& port) {
  WriteCell(port, kCell, dmm::kBlink, kA);
  port.Wait(Micros(OSDKIT_LONGEST_FIELD_US));
  port.Read<Stat>();
  port.Write(LowOf(kCell + 1), Dmdi(kB));
  return Compare("DMAH and DMM keep their values from one field to the next",
                 ReadCells(port, kCell, 2), {kA, kBlinking, kB, kBlinking});
}

Finding KeptAfterRun(RegisterPort& port) {
  port.Write(HighOf(kCell), LowOf(kCell), dmm::kBlink | dmm::kAutoIncrement);
  port.Send({kA, kEscape}, 1);
  port.Write(HighOf(kCell + 1), LowOf(kCell + 1), Dmdi(kB));
  return Compare("DMM keeps its attributes after a run",
                 ReadCells(port, kCell, 2), {kA, kBlinking, kB, kBlinking});
}

Finding WideRead(RegisterPort& port) {
  WriteCell(port, kCell, dmm::kBlink, kA);
  port.Write(dmm::kSixteenBit, HighOf(kCell), LowOf(kCell));
  const Bytes replies = port.Send({Dmdo::kAddress, kEscape, kEscape});
  return Compare("a 16-bit read has the attributes one bit lower",
                 {replies[1], replies[2]}, {kA, kBlinking >> 1});
}

Finding ClearFillsWithZero(RegisterPort& port) {
  WriteCell(port, kCell, dmm::kBlink, kA);
  port.Time(dmm::kClear, dmm::kClear);
  return Compare("a clear leaves glyph 00", ReadCells(port, kCell, 1),
                 {0, kPlain});
}

void SetCa8(RegisterPort& port) {
  port.Write(dmm::kEightBit, HighOf(kCell) | dmah::kAttributeByte, LowOf(kCell),
             attribute::kCa8);
}

Finding Ca8IsKept(RegisterPort& port) {
  SetCa8(port);
  WriteCell(port, kCell, dmm::kEightBit, kA);
  return Compare("8-bit mode sets CA8, and a glyph byte leaves it set",
                 ReadCells(port, kCell, 1), {kA, attribute::kCa8.bits});
}

Finding Ca8IsCleared(RegisterPort& port) {
  SetCa8(port);
  WriteCell(port, kCell, dmm::kSixteenBit, kA);
  return Compare("a write in 16-bit mode clears CA8", ReadCells(port, kCell, 1),
                 {kA, kPlain});
}

}  // namespace

Findings CheckDisplayMemory(RegisterPort& port, ProbedChip chip) {
  std::vector checks = {DirectWrite,        SharedSelect, StrobedRun,
                        PairedRun,          RunCarries,   KeptUnderOneSelect,
                        KeptBetweenSelects, KeptAfterRun, WideRead,
                        ClearFillsWithZero};
  if (chip == ProbedChip::kAt7456e) {
    checks.insert(checks.end(), {Ca8IsKept, Ca8IsCleared});
  }
  Findings findings;
  for (const auto check : checks) {
    findings.push_back(check(port));
    port.Reset();
  }
  return findings;
}

}  // namespace osdkit::diagnostics
