// The datasheet's procedures, step by step. Titles in quotes are those of the
// AT7456E datasheet's sections, translated.

#pragma once

#include "procedure_steps7456.h"

namespace osdkit::internal::procedure {

// "Hardware reset". Its wait is that of "Power-on reset" too.
inline constexpr ProcedureStep kHardwareReset[] = {
    SetResetPin(Level::kLow),
    Wait(Delay::kResetPulse),
    SetResetPin(Level::kHigh),
    Wait(Delay::kPowerOn),
};

// "Writing display memory in auto-increment mode", step 6, in case the host was
// cut off in one. Then the flags of the table of execution times.
inline constexpr ProcedureStep kResync[] = {
    EndAutoIncrement(),
    AwaitIdle(),
};

// "Software reset".
inline constexpr ProcedureStep kSoftwareReset[] = {
    Write<vm0::kSoftwareReset>(),
    Wait(Delay::kReset),
    Wait(Delay::kVideoLock),
    AwaitIdle(),
};

// "Writing a character to NVM", step 6.
inline constexpr ProcedureStep kCharacterMemory[] = {AwaitCharacterMemory()};

inline constexpr Dmm kRun = dmm::kBlink | dmm::kAutoIncrement;
inline constexpr Dmah kUpperAttributes = Dmah(1) | dmah::kAttributeByte;
inline constexpr Dmdo kBlinks{attribute::kBlink.bits};

// Sends every form that the planner uses, and reads back what each must leave.
inline constexpr ProcedureStep kSelfTest[] = {
    // "Writing display memory in 16-bit mode".
    Write<dmm::kBlink, Dmah(0), Dmal(0x55), Dmdi(0xA5)>(),
    // "... in auto-increment mode": paired across address 256, then strobed.
    Write<Dmah(0), Dmal(0xFF), kRun, Dmdi(0x5A), Dmdi(0xC3), Dmdi(kEscape),
          dmm::kBlink>(),
    WriteAndStrobe<Dmah(1), Dmal(0xAA), kRun>(Dmdi(0x3C)),
    // The lean dialect: DMAH and DMM must last from one select to the next, and
    // over a run of either kind.
    Write<Dmal(0x10), Dmdi(0x11)>(),
    Write<Dmal(0x12), kRun, Dmdi(kEscape), dmm::kBlink, Dmal(0x14),
          Dmdi(0x33)>(),

    // "Reading display memory in 8-bit mode".
    Expect<Dmah(0), Dmal(0x55)>(Dmdo(0xA5)),
    Expect<Dmah(1), Dmal(0x00)>(Dmdo(0xC3)),
    Expect<Dmah(1), Dmal(0xAA)>(Dmdo(0x3C)),
    ExpectIfLean<kUpperAttributes, Dmal(0x10)>(kBlinks),
    ExpectIfLean<Dmah(1), Dmal(0x14)>(Dmdo(0x33)),
    // Last, so that bad wiring is not taken for another chip.
    ExpectCa8IfSecondPage(),

    // "Clearing display memory". A reset's wait covers any chip's clear.
    Write<Cmal(0), dmm::kClear>(),
    Wait(Delay::kReset),
    AwaitIdle(),
};

}  // namespace osdkit::internal::procedure
