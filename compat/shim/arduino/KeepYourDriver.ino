// A sketch written for the MAX7456, running on an AT7456E or a DP7456. It
// stores a glyph and shows it. Only the lines marked "shim" are new.

#include <OsdkitShim.h>  // shim
#include <SPI.h>

const uint8_t kSelectPin = 10;

const uint8_t VM0 = 0x00, DMAH = 0x05, DMAL = 0x06, DMDI = 0x07;
const uint8_t CMM = 0x08, CMAH = 0x09, CMAL = 0x0A, CMDI = 0x0B;
const uint8_t kPal = 0x40, kEnable = 0x08, kReset = 0x02, kStore = 0xA0;
const uint8_t kWhiteBlock = 0xC0, kFourWhitePixels = 0xAA, kGlyphBytes = 54;

OsdkitShim shim;  // shim

void writeRegister(uint8_t address, uint8_t value) {
  shim.select();           // shim: was digitalWrite(kSelectPin, LOW)
  shim.transfer(address);  // shim: was SPI.transfer(address)
  shim.transfer(value);    // shim: was SPI.transfer(value)
  shim.deselect();         // shim: was digitalWrite(kSelectPin, HIGH)
}

void setup() {
  digitalWrite(kSelectPin, HIGH);
  pinMode(kSelectPin, OUTPUT);
  SPI.begin();
  shim.begin(kSelectPin, OSDKIT_SHIM_ANY_CHIP,  // shim
             OSDKIT_SHIM_AUTO_BLACK_LEVEL);

  writeRegister(VM0, kReset);
  writeRegister(CMAH, kWhiteBlock);
  for (uint8_t i = 0; i < kGlyphBytes; ++i) {
    writeRegister(CMAL, i);
    writeRegister(CMDI, kFourWhitePixels);
  }
  writeRegister(CMM, kStore);
  delay(12);

  writeRegister(VM0, kPal | kEnable);
  writeRegister(DMAH, 0);
  writeRegister(DMAL, 32);  // Row 1, column 2.
  writeRegister(DMDI, kWhiteBlock);
}

void loop() {}
