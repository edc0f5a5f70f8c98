// Goes above each source of the bundle's archive. The C API passes no float, no
// wchar_t and no enumeration of under 32 bits, so the archive suits every
// choice of those, and says so to the linker.

#pragma once

asm(".eabi_attribute Tag_ABI_VFP_args, 3\n"
    ".eabi_attribute Tag_ABI_PCS_wchar_t, 0\n"
    ".eabi_attribute Tag_ABI_enum_size, 3");
