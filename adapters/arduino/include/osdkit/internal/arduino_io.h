// What osdkit asks of an Arduino core. It is C++11, as Osdkit.h shares it with
// the C++20 adapter. Outside an Arduino build this header is empty.

#pragma once

#if defined(ARDUINO)

#include <Arduino.h>
#include <SPI.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

namespace osdkit {
namespace internal {
namespace arduino_io {

// About what two calls of digitalWrite() and the pad in Select() take.
constexpr int kSelectCostMicros = 2;

// Asked for the chips' 10 MHz, the SAMD core would give 12.
constexpr uint32_t kSketchClockHertz = 8000000;

// A byte of what F() or PROGMEM has marked.
inline uint8_t ReadFlash(const void* byte) {
#ifdef pgm_read_byte
  return pgm_read_byte(static_cast<const uint8_t*>(byte));
#else
  return *static_cast<const uint8_t*>(byte);
#endif
}

// Waits of a millisecond and more let other tasks run.
inline void Sleep(uint32_t length) {
  constexpr uint32_t kMicrosPerMilli = 1000;
  if (length >= kMicrosPerMilli) {
    const uint32_t start = static_cast<uint32_t>(micros());
    delay(length / kMicrosPerMilli);
    // Under an RTOS, delay() can return up to a tick early.
    const uint32_t passed = static_cast<uint32_t>(micros()) - start;
    length = passed > length ? 0 : length - passed + 1;
  }
  if (length > 0) delayMicroseconds(length);
}

// It becomes an output at the first Set(), so it can be a global.
class Output {
 public:
  constexpr explicit Output(uint8_t pin) : pin_(pin) {}

  void Set(bool high) {
    if (!is_output_) {
      // Some cores keep a level written before pinMode(), and so never glitch;
      // the others need it written again.
      digitalWrite(pin_, high ? HIGH : LOW);
      pinMode(pin_, OUTPUT);
      is_output_ = true;
    }
    digitalWrite(pin_, high ? HIGH : LOW);
  }

 private:
  uint8_t pin_;
  bool is_output_ = false;
};

inline void BeginTransaction(SPIClass& spi, uint32_t max_hertz) {
  spi.beginTransaction(SPISettings(max_hertz, MSBFIRST, SPI_MODE0));
}

inline void Select(Output& pin, bool selected) {
  pin.Set(!selected);
  // digitalWrite() on a fast core is quicker than the 7456's tCSW.
  if (!selected) delayMicroseconds(1);
}

// The one block transfer that every core has works in place.
inline void Transfer(SPIClass& spi, const uint8_t* tx, uint8_t* rx,
                     size_t size) {
  // The Renesas core moves it by words.
  alignas(uint32_t) uint8_t chunk[32];
  for (size_t sent = 0; sent < size; sent += sizeof chunk) {
    const size_t left = size - sent;
    const size_t count = left < sizeof chunk ? left : sizeof chunk;
    memcpy(chunk, tx + sent, count);
    spi.transfer(chunk, count);
    if (rx != nullptr) memcpy(rx + sent, chunk, count);
  }
}

}  // namespace arduino_io
}  // namespace internal
}  // namespace osdkit

#endif  // defined(ARDUINO)
