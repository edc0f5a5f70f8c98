"""Has PlatformIO link the archive wherever the compiler is for a Cortex-M.

With C++20 it goes unused: `libArchive` is off so that the sources come first.
"""

import os

from SCons.Script import Environment, Import

env: Environment
Import("env")

if "arm-none-eabi" in env.subst("$CC"):
    # PlatformIO's boards name their processor as Arduino's tools do. SCons runs
    # a script in the script's own folder.
    cpu: str = env.BoardConfig().get("build.cpu", "") if "BOARD" in env else ""
    folder: str = os.path.abspath(os.path.join("src", cpu))
    if not cpu or not os.path.isdir(folder):
        folder = os.path.abspath(os.path.join("src", "cortex-m0"))
    # A bundle may have been made without archives.
    if os.path.isdir(folder):
        env.Append(LIBPATH=[folder], LIBS=["osdkit_cortex_m"])
