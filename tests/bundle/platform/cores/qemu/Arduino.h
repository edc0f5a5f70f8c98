// The fake core's functions, with the macros that real cores define. core.cc
// puts them on QEMU's board.

#pragma once

#include "fake_arduino/Arduino.h"

// NOLINTBEGIN(readability-identifier-naming): Arduino's names.
constexpr std::uint8_t SS = 10;
constexpr std::uint8_t A0 = 14;
int analogRead(std::uint8_t pin);

class HardwareSerial : public Print {
 public:
  void begin(unsigned long /*baud*/) {}
  size_t write(uint8_t byte) override;
};
extern HardwareSerial Serial;

void setup();
void loop();

#define F(text) (reinterpret_cast<const __FlashStringHelper*>(text))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) max(x, -(x))
#define round(x) static_cast<long>((x) + 0.5)
#define constrain(x, low, high) min(max(x, low), high)
#define sq(x) ((x) * (x))
#define bit(number) (1UL << (number))
#define word(high, low) ((high) << 8 | (low))
#define radians(angle) ((angle) / 57.3)
#define degrees(angle) ((angle)*57.3)
#define B0 0
#define B1 1
#define DEFAULT 1
#define DISPLAY 1
#define PI 3.14159
// NOLINTEND(readability-identifier-naming)
