// The part of Arduino's Print that the sketches use, in C++11. As on the real
// cores, numbers come in pieces, and text a byte at a time.

#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// NOLINTBEGIN(readability-identifier-naming): Arduino's names.
class __FlashStringHelper;

class Print {
 public:
  virtual size_t write(uint8_t byte) = 0;
  virtual size_t write(const uint8_t* bytes, size_t size) {
    size_t done = 0;
    while (done < size && write(bytes[done]) != 0) ++done;
    return done;
  }
  size_t write(const char* text) {
    return write(reinterpret_cast<const uint8_t*>(text), strlen(text));
  }

  size_t print(const char* text) { return write(text); }
  size_t print(const __FlashStringHelper* text) {
    return write(reinterpret_cast<const char*>(text));
  }
  size_t print(char character) {
    return write(static_cast<uint8_t>(character));
  }
  // No sketch prints a negative number.
  size_t print(int number) { return print(static_cast<unsigned long>(number)); }
  size_t print(long number) {
    return print(static_cast<unsigned long>(number));
  }
  size_t print(unsigned long number) {
    const size_t high = number >= 10 ? print(number / 10) : 0;
    return high + print(static_cast<char>('0' + number % 10));
  }
  size_t print(double number, int decimals = 2) {
    size_t size = print(static_cast<long>(number));
    size += print('.');
    for (int i = 0; i < decimals; ++i) {
      number *= 10;
      size += print(static_cast<long>(number) % 10);
    }
    return size;
  }

  size_t println() { return write("\r\n"); }
  template <typename Value>
  size_t println(Value value) {
    const size_t size = print(value);
    return size + println();
  }
};
// NOLINTEND(readability-identifier-naming)
