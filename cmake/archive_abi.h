// Goes above each source of the bundle's archive. The C APIs pass no float and
// no wchar_t, and an enumeration of under 32 bits only in a register. So the
// archive suits every choice of those, and says so to the linker.

#pragma once

__asm__(
    ".eabi_attribute Tag_ABI_VFP_args, 3\n"
    ".eabi_attribute Tag_ABI_PCS_wchar_t, 0\n"
    ".eabi_attribute Tag_ABI_enum_size, 3");
