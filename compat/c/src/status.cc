#include "osdkit/status.h"

#include <cstdint>

#include "osdkit_c.h"

extern "C" const char* osdkit_status_message(osdkit_status status) {
  switch (status) {
    case OSDKIT_NOT_INITIALIZED:
      return "the device has not been started: call osdkit_init() first";
    case OSDKIT_CANNOT_READ:
      return "the chip cannot be read: it has no MISO line. To store a font, "
             "call osdkit_install_font_unverified() once";
    case OSDKIT_UNKNOWN_FONT:
      return "the chip's font is in an unknown order: set the font "
             "osdkit_ascii_font, or a charset";
    case OSDKIT_NULL_POINTER:
      return "a pointer is null";
    case OSDKIT_STORAGE_TOO_SMALL:
      return "the storage is smaller than this library needs";
    case OSDKIT_STORAGE_MISALIGNED:
      return "the storage is not aligned: declare it with its own type";
    case OSDKIT_UNKNOWN_ENUMERATOR:
      return "an enumerator or a flag is unknown";
    case OSDKIT_BAD_STRUCT_SIZE:
      return "a struct's size is wrong, or it sets a member that this library "
             "lacks";
    case OSDKIT_INCOMPLETE_PORT:
      return "the port needs now_us, select, and either transfer or both "
             "start_transfer and stop_transfer";
    case OSDKIT_UNKNOWN_CHIP:
      return "no chip has that name";
    default:
      // A number that is no cause must not wrap to one that is.
      const auto number = static_cast<std::uint32_t>(status);
      const auto cause =
          static_cast<osdkit::Cause>(number < UINT8_MAX ? number : UINT8_MAX);
      return osdkit::Status(cause).message().data();
  }
}
