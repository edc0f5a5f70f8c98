// The targets, and what five open-source drivers reach on a chip model.
// docs/performance.md names their versions.

#pragma once

#include <optional>

namespace osdkit::bench {

inline constexpr double kBusTimeOverOptimum = 1.05;
inline constexpr double kUpkeepOverBestPeer = 0.8;

// The least bus time of any peer, health checks included. The name is empty
// where it was not recorded.
struct BestPeer {
  double us;
  const char* name = "";
};

struct BestPeers {
  const char* workload;
  BestPeer on_mcu;
  BestPeer on_linux;
};

inline constexpr BestPeers kBestPeers[] = {
    {"hud", {34'150, "ArduPilot"}, {44'156, "ArduPilot"}},
    {"clock", {4'539, "Betaflight"}, {11'230, "Avamander"}},
    {"menu", {12'486, "Avamander"}, {16'700}},
    {"scatter", {11'890, "ArduPilot"}, {13'880}},
    {"page2", {5'680, "INAV"}, {7'698}},
    {"full", {9'704, "MWOSD"}, {16'800, "Betaflight"}},
};

struct Line {
  const char* section;
  const char* figure;
  const char* label;
  std::optional<double> at_most = {};
  const char* peers = "";
};

inline constexpr char kM4[] = "Instructions a frame on a Cortex-M4";
inline constexpr char kM0[] = "Instructions a frame on a Cortex-M0";
inline constexpr char kX86[] = "Instructions a frame on x86-64";
inline constexpr char kTime[] = "Nanoseconds a frame on x86-64";
inline constexpr char kStep[] = "Instructions in the dearest call";
inline constexpr char kOverdraw[] = "Microseconds to send an unchanged menu";
inline constexpr char kSize[] = "Size in bytes";
inline constexpr char kBundle[] = "Bytes of flash with the bundle's archive";
inline constexpr char kC[] = "The C API on a Cortex-M4";
inline constexpr char kSmallAvr[] =
    "The small driver on an ATmega328P, in bytes";
inline constexpr char kSmallM4[] = "The small driver on a Cortex-M4";
inline constexpr char kFonts[] = "Installing 256 glyphs";
inline constexpr char kUpkeep[] = "Upkeep and recovery";
inline constexpr char kDelay[] = "Steps until a changed digit shows, at worst";
inline constexpr char kMigration[] = "Migration";

// Both drivers are set beside these.
inline constexpr char kPeersM4Everything[] =
    "Betaflight 16,501, ArduPilot 17,807, INAV 22,866";
inline constexpr char kPeersM4Changes[] =
    "INAV 2,729, Betaflight 14,975, ArduPilot 16,128";
inline constexpr char kPeersFlash[] =
    "INAV 1,252, Betaflight 1,292, ArduPilot 2,150";
inline constexpr char kPeersRam[] = "1,040 to 1,804";

inline constexpr Line kLines[] = {
    {kM4, "m4_immediate_instructions", "Everything", 7'000, kPeersM4Everything},
    {kM4, "m4_retained_instructions", "What changed", 3'300, kPeersM4Changes},
    {kM4, "m4_idle_instructions", "Nothing"},
    {kM4, "m4_redraw_instructions", "Everything, by Put()"},
    {kM4, "m4_instruments_instructions", "Instruments"},
    {kM4, "m4_immediate_ms6469_instructions", "MS6469, everything"},
    {kM4, "m4_retained_ms6469_instructions", "MS6469, what changed"},

    {kM0, "m0_immediate_instructions", "Everything"},
    {kM0, "m0_retained_instructions", "What changed"},
    {kM0, "m0_idle_instructions", "Nothing"},
    {kM0, "m0_instruments_instructions", "Instruments"},
    {kM0, "m0_immediate_ms6469_instructions", "MS6469, everything"},

    {kX86, "hud_print_instructions", "Everything", 6'700,
     "ArduPilot 6,793, Betaflight 16,174, INAV 17,036"},
    {kX86, "hud_factory_instructions", "Everything, factory charset", 6'700},
    {kX86, "hud_anchored_instructions", "Everything, by anchors", 8'500},
    {kX86, "hud_print_small_buffer_instructions", "Everything, 160 B buffer"},
    {kX86, "hud_retained_instructions", "What changed", 3'500,
     "INAV 2,164, ArduPilot 5,146, Betaflight 14,251"},
    {kX86, "hud_retained_small_buffer_instructions",
     "What changed, 160 B buffer"},
    {kX86, "idle_instructions", "Nothing", 100, "INAV 169"},
    {kX86, "hud_redraw_instructions", "Everything, by Put()"},
    {kX86, "instruments_instructions", "Instruments"},
    {kX86, "hud_print_ms6469_instructions", "MS6469, everything"},

    {kTime, "hud_print_ns", "Everything"},
    {kTime, "hud_retained_ns", "What changed"},
    {kTime, "instruments_ns", "Instruments"},

    {kStep, "m4_dearest_step_instructions", "Step(100us), Cortex-M4", 6'000},
    {kStep, "m4_dearest_present_instructions", "Present(), Cortex-M4", 6'000},
    {kStep, "m0_dearest_step_instructions", "Step(100us), Cortex-M0"},
    {kStep, "m0_dearest_present_instructions", "Present(), Cortex-M0"},

    {kOverdraw, "overdraw_ms6469_us", "MS6469", 0},
    {kOverdraw, "overdraw_ms6469_no_copy_us", "MS6469, SentCopy::kOff"},
    {kOverdraw, "overdraw_at7456e_us", "AT7456E"},
    {kOverdraw, "overdraw_at7456e_copy_us", "AT7456E, SentCopy::kOn", 0},

    {kSize, "flash_bytes", "Flash, M4, minimal AT7456E", 15'300, kPeersFlash},
    {kSize, "ram_bytes", "RAM, M4, minimal AT7456E", 1'750, kPeersRam},
    {kSize, "m4_stack_bytes", "Stack, M4, minimal AT7456E"},
    {kSize, "default_flash_bytes", "Flash, M4, plain At7456e"},
    {kSize, "default_ram_bytes", "RAM, M4, plain At7456e"},
    {kSize, "m0_flash_bytes", "Flash, M0, minimal AT7456E"},
    {kSize, "m0_stack_bytes", "Stack, M0, minimal AT7456E"},
    {kSize, "ms6469_flash_bytes", "Flash, M4, minimal MS6469"},
    {kSize, "ms6469_ram_bytes", "RAM, M4, minimal MS6469"},

    {kBundle, "one_chip_flash_bytes", "C, one chip and its charset, M4",
     17'500},
    {kBundle, "firmware_port_flash_bytes", "C, a flight controller's calls, M4",
     27'000},
    {kBundle, "m4_hello_flash_bytes", "The Hello sketch, M4", 25'000},
    {kBundle, "m0_hello_flash_bytes", "The Hello sketch, M0", 26'500},

    {kC, "c_flash_bytes", "Flash: bytes"},
    {kC, "c_flash_added_percent", "Flash: % more than from C++", 10},
    {kC, "c_ram_bytes", "RAM: bytes"},
    {kC, "c_immediate_instructions", "Everything: instructions"},
    {kC, "c_immediate_added_percent", "Everything: % more", 10},
    {kC, "c_retained_instructions", "What changed: instructions"},
    {kC, "c_retained_added_percent", "What changed: % more", 10},

    {kSmallAvr, "uno_c_flash_bytes", "C with the buffer: flash", 4'096},
    {kSmallAvr, "uno_c_plain_flash_bytes", "The same with only -Os", 4'096},
    {kSmallAvr, "uno_c_ram_bytes", "C with the buffer: RAM", 800},
    {kSmallAvr, "uno_c_no_buffer_flash_bytes", "C without it: flash", 4'096},
    {kSmallAvr, "uno_c_no_buffer_plain_flash_bytes", "The same with only -Os",
     4'096},
    {kSmallAvr, "uno_c_no_buffer_ram_bytes", "C without it: RAM", 64},
    {kSmallAvr, "uno_hello_flash_bytes", "The Hello sketch: flash", 6'500},
    {kSmallAvr, "uno_hello_ram_bytes", "The Hello sketch: RAM"},

    {kSmallM4, "small_flash_bytes", "Flash: bytes", {}, kPeersFlash},
    {kSmallM4, "small_ram_bytes", "RAM: bytes", {}, kPeersRam},
    {kSmallM4,
     "small_immediate_instructions",
     "Everything: instructions",
     {},
     kPeersM4Everything},
    {kSmallM4,
     "small_retained_instructions",
     "What changed: instructions",
     {},
     kPeersM4Changes},
    {kSmallM4,
     "small_hud_us",
     "Bus time of hud, with upkeep: us",
     {},
     "ArduPilot 34,150"},

    {kFonts, "font_install_ms", "All new, verified: ms", 1'270,
     "1,121, unverified"},
    {kFonts, "font_install_bytes", "All new, verified: bytes", 200'000,
     "1,250,000"},
    {kFonts, "font_reinstall_ms", "The same again: ms", 60,
     "ArduPilot 46, reading too early"},
    {kFonts, "font_reinstall_stores", "The same again: stores", 0,
     "the others rewrite it"},
    {kFonts, "font_small_buffer_install_ms", "All new, small buffer: ms",
     1'270},
    {kFonts, "font_small_buffer_reinstall_ms", "Again, small buffer: ms", 60},
    {kFonts, "font_linux_install_ms", "All new, Linux bus: ms"},
    {kFonts, "font_dp7456_install_ms", "All new, DP7456: ms"},

    {kUpkeep, "upkeep_us_per_second", "AT7456E: us of bus a second", 250},
    {kUpkeep, "brownout_recovery_ms", "AT7456E: ms after a brown-out", 40,
     "INAV and ArduPilot 20, Betaflight up to 1,000"},
    {kUpkeep, "scramble_recovery_ms", "AT7456E: ms after corruption", 5'000},
    {kUpkeep, "dp7456_upkeep_us_per_second", "DP7456: us of bus a second", 250},
    {kUpkeep, "dp7456_brownout_recovery_ms", "DP7456: ms after a brown-out",
     40},
    {kUpkeep, "dp7456_scramble_recovery_ms", "DP7456: ms after corruption",
     5'000},
    {kUpkeep, "no_miso_upkeep_us_per_second", "No MISO: us of bus a second",
     250},
    {kUpkeep, "no_miso_brownout_recovery_ms", "No MISO: ms after a brown-out",
     5'000},
    {kUpkeep, "no_miso_scramble_recovery_ms", "No MISO: ms after corruption",
     5'000},
    {kUpkeep, "ms6469_upkeep_us_per_second", "MS6469: us of bus a second"},
    {kUpkeep, "ms6469_brownout_recovery_ms", "MS6469: ms after a brown-out",
     5'000},
    {kUpkeep, "ms6469_scramble_recovery_ms", "MS6469: ms after corruption",
     5'000},

    {kDelay, "at7456e_delay_steps_no_upkeep", "AT7456E, without upkeep"},
    {kDelay, "at7456e_delay_steps_1khz", "AT7456E, a step a millisecond", 3},
    {kDelay, "at7456e_delay_steps_50hz", "AT7456E, a step a frame", 3},
    {kDelay, "at7456e_delay_steps_1hz", "AT7456E, a step a second", 3},
    {kDelay, "ms6469_delay_steps_no_upkeep", "MS6469, without upkeep"},
    {kDelay, "ms6469_delay_steps_1khz", "MS6469, a step a millisecond", 3},
    {kDelay, "ms6469_delay_steps_50hz", "MS6469, a step a frame", 3},
    {kDelay, "ms6469_delay_steps_1hz", "MS6469, a step a second", 3},

    {kMigration, "shim_flash_bytes", "Shim on an ATmega328P: flash", 1'024},
    {kMigration, "shim_ram_bytes", "Shim on an ATmega328P: RAM", 32},
    {kMigration, "check_million_selects_ms", "Checking a million selects: ms",
     2'000},
    {kMigration, "check_million_selects_shim_ms", "The same with --shim: ms"},
    {kMigration, "check_peak_memory_kib", "Peak memory of both: KiB"},
};

}  // namespace osdkit::bench
