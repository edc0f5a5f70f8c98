"""Has PlatformIO link the archive wherever the compiler is for a Cortex-M.

With C++20 it goes unused: `libArchive` is off so that the sources come first.
"""

import os

from SCons.Script import Environment, Import

env: Environment
Import("env")

if "arm-none-eabi" in env.subst("$CC"):
    # SCons runs a script in the script's own folder.
    folder: str = os.path.abspath(os.path.join("src", "cortex-m0"))
    env.Append(LIBPATH=[folder], LIBS=["osdkit_cortex_m"])
