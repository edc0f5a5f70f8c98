// The part of Arduino's API that osdkit uses, with ArduinoCore-API's types.

#pragma once

#include <cstdint>

#include "Print.h"

// NOLINTBEGIN(readability-identifier-naming): Arduino's names.
enum PinStatus { LOW, HIGH };
enum PinMode { INPUT, OUTPUT };
enum BitOrder { LSBFIRST, MSBFIRST };

void pinMode(std::uint8_t pin, PinMode mode);
void digitalWrite(std::uint8_t pin, PinStatus status);
unsigned long micros();
inline unsigned long millis() { return micros() / 1000; }
void delay(unsigned long ms);
void delayMicroseconds(unsigned us);
// NOLINTEND(readability-identifier-naming)
