// Any bytes as an AVR's firmware or EEPROM: they are refused with their name,
// or fill memories of the right size.

#include "fuzz.h"
#include "osdkit/avr/firmware.h"

OSDKIT_FUZZ_TARGET(firmware, input) {
  namespace avr = osdkit::avr;
  const auto open = [input] {
    return osdkit::internal::InputFile::FromMemory("fuzz", input,
                                                   avr::kImageFile);
  };
  if (!open().ok()) return;
  const auto firmware = avr::ReadFirmware(*open());
  OSDKIT_FUZZ_CHECK(firmware.ok()
                        ? firmware->flash.size() == firmware->mcu->flash_bytes
                        : firmware.status().message().find("fuzz:") == 0);
  const auto eeprom = avr::ReadEeprom(*open(), avr::kAtmega328p);
  OSDKIT_FUZZ_CHECK(eeprom.ok()
                        ? eeprom->size() == avr::kAtmega328p.eeprom_bytes
                        : eeprom.status().message().find("fuzz:") == 0);
}
