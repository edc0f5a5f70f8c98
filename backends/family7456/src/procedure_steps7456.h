// The kinds of step that procedures7456.h is written in.

#pragma once

#include <cstdint>

#include "osdkit/internal/registers7456.h"
#include "osdkit/pins.h"

namespace osdkit::internal {

enum class Action : std::uint8_t {
  kSetResetPin,
  kWait,
  kEndAutoIncrement,
  kAwaitIdle,
  kAwaitCharacterMemory,
  kWrite,
  kWriteAndStrobe,
  kExpect,
  kExpectIfLean,
  kExpectCa8,
};

enum class Delay : std::uint8_t {
  kResetPulse,
  kPowerOn,
  kReset,
  // For a chip that was on another sync to find its camera.
  kVideoLock,
};

struct ProcedureStep {
  Action action;
  // A Level, a Delay, the glyph to strobe, or the answer to expect.
  std::uint8_t operand = 0;
  // Accesses that are never split between two batches.
  std::uint8_t size = 0;
  const std::uint8_t* bytes = nullptr;
};

namespace procedure {

template <auto... kValues>
inline constexpr auto kBytes = Accesses(kValues...);

template <auto... kValues>
constexpr ProcedureStep Sending(Action action, std::uint8_t operand = 0) {
  return {action, operand, kBytes<kValues...>.size(),
          kBytes<kValues...>.data()};
}

constexpr ProcedureStep SetResetPin(Level level) {
  return {Action::kSetResetPin, static_cast<std::uint8_t>(level)};
}
constexpr ProcedureStep Wait(Delay delay) {
  return {Action::kWait, static_cast<std::uint8_t>(delay)};
}
constexpr ProcedureStep EndAutoIncrement() {
  return {Action::kEndAutoIncrement};
}

// Both poll until their flags clear, unless those are stuck. Without MISO they
// are left out.
constexpr ProcedureStep AwaitIdle() { return {Action::kAwaitIdle}; }
constexpr ProcedureStep AwaitCharacterMemory() {
  return Sending<kRead<Stat>>(Action::kAwaitCharacterMemory);
}

template <auto... kValues>
constexpr ProcedureStep Write() {
  return Sending<kValues...>(Action::kWrite);
}
// The values start a run, which then has this one glyph.
template <auto... kValues>
constexpr ProcedureStep WriteAndStrobe(Dmdi glyph) {
  return Sending<kValues...>(Action::kWriteAndStrobe, glyph.bits);
}

// Another byte at this address fails the start, or rules out lean writes. Only
// a chip that reads no cell at all is excused, while OSDM shows that other
// reads work.
template <Dmah kHigh, Dmal kLow>
constexpr ProcedureStep Expect(Dmdo byte, Action action = Action::kExpect) {
  return Sending<kRead<Osdm>, dmm::kEightBit, kHigh, kLow, kRead<Dmdo>>(
      action, byte.bits);
}
template <Dmah kHigh, Dmal kLow>
constexpr ProcedureStep ExpectIfLean(Dmdo byte) {
  return Expect<kHigh, kLow>(byte, Action::kExpectIfLean);
}

// Only an AT7456E keeps CMAL[6].
constexpr ProcedureStep ExpectCa8IfSecondPage() {
  return Sending<cmal::kCa8, kRead<Cmal>>(Action::kExpectCa8);
}

}  // namespace procedure
}  // namespace osdkit::internal
