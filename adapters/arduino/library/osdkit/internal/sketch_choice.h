// Sets OSDKIT_FULL_DRIVER to 1 where the core is known to build the full driver
// or to link its archive, and else to 0.

#pragma once

// The tag makes it a link error if a sketch's files ask for different drivers.
#if defined(OSDKIT_NO_BUFFER)
#define OSDKIT_INTERNAL_CHOICE __attribute__((abi_tag("no_buffer")))
#define OSDKIT_FULL_DRIVER 0
#elif defined(OSDKIT_USE_SMALL)
#define OSDKIT_INTERNAL_CHOICE __attribute__((abi_tag("small")))
#define OSDKIT_FULL_DRIVER 0
#elif defined(OSDKIT_USE_FULL)
#define OSDKIT_INTERNAL_CHOICE __attribute__((abi_tag("full")))
#define OSDKIT_FULL_DRIVER 1
#else
#define OSDKIT_INTERNAL_CHOICE
#if __cpp_concepts + 0 >= 201907L && !defined(__AVR__)
#define OSDKIT_FULL_DRIVER 1
#elif __ARM_ARCH_PROFILE + 0 == 'M' && defined(__has_include) &&    \
    (defined(PLATFORMIO) || defined(ARDUINO_ARCH_SAMD) ||           \
     defined(ARDUINO_ARCH_RENESAS) || defined(ARDUINO_ARCH_MBED) || \
     defined(ARDUINO_ARCH_STM32))
#if __has_include("cortex-m0/libosdkit_cortex_m.a")
#define OSDKIT_FULL_DRIVER 1
#endif
#endif
#endif

#ifndef OSDKIT_FULL_DRIVER
#define OSDKIT_FULL_DRIVER 0
#endif
