// The targets, and what five open-source drivers reach on a chip model.
// docs/performance.md names their versions.

#pragma once

#include <optional>

namespace osdkit::bench {

inline constexpr double kBusTimeOverOptimum = 1.05;
inline constexpr double kUpkeepOverBestPeer = 0.8;

// The least bus time of any peer, health checks included.
struct BestPeer {
  const char* workload;
  double mcu_us;
  double linux_us;
};

inline constexpr BestPeer kBestPeers[] = {
    {"hud", 34'150, 44'156},  {"clock", 4'539, 11'230},
    {"menu", 12'486, 16'700}, {"scatter", 11'890, 13'880},
    {"page2", 5'680, 7'698},  {"full", 9'704, 16'800},
};

struct Line {
  const char* section;
  const char* figure;
  const char* label;
  std::optional<double> at_most = {};
  const char* peers = "";
};

inline constexpr char kX86[] = "Instructions a frame on the host";
inline constexpr char kTime[] = "Nanoseconds a frame on the host";
inline constexpr char kMcu[] = "Instructions a frame on Cortex-M";
inline constexpr char kSize[] = "Size in bytes";
inline constexpr char kFonts[] = "Installing 256 glyphs";
inline constexpr char kUpkeep[] = "Upkeep and recovery";
inline constexpr char kDelay[] = "Steps until a changed digit shows, at worst";
inline constexpr char kMigration[] = "Migration";

inline constexpr Line kLines[] = {
    {kX86, "hud_instructions", "Flush hud", 1'700,
     "INAV 1,731, ArduPilot 4,873, Betaflight 13,499"},
    {kX86, "idle_instructions", "Flush with nothing changed", 100, "INAV 169"},
    {kX86, "hud_small_buffer_instructions", "Flush hud, small buffer"},
    {kX86, "hud_linux_instructions", "Flush hud, Linux bus"},
    {kX86, "hud_redraw_instructions", "Clear, Put() and flush hud"},
    {kX86, "hud_print_instructions", "Clear, Print() and flush hud"},
    {kX86, "hud_ms6469_instructions", "Flush hud, MS6469"},
    {kX86, "full_instructions", "Flush all 480 cells"},

    {kTime, "hud_ns", "Flush hud"},
    {kTime, "idle_ns", "Flush with nothing changed"},
    {kTime, "hud_redraw_ns", "Clear, Put() and flush hud"},
    {kTime, "hud_print_ns", "Clear, Print() and flush hud"},
    {kTime, "full_ns", "Flush all 480 cells"},

    {kMcu, "m4_hud_instructions", "Flush hud, M4"},
    {kMcu, "m4_idle_instructions", "Flush with nothing changed, M4"},
    {kMcu, "m0_hud_instructions", "Flush hud, M0"},
    {kMcu, "m0_idle_instructions", "Flush with nothing changed, M0"},

    {kSize, "flash_bytes", "Flash, M4, minimal AT7456E", 11'776,
     "about 1,700, doing far less"},
    {kSize, "ram_bytes", "RAM, M4, minimal AT7456E", 1'600, "1,040 to 1,804"},
    {kSize, "m4_stack_bytes", "Stack, M4, minimal AT7456E"},
    {kSize, "default_flash_bytes", "Flash, M4, AT7456E with every facet"},
    {kSize, "default_ram_bytes", "RAM, M4, AT7456E with every facet"},
    {kSize, "m0_flash_bytes", "Flash, M0, minimal AT7456E"},
    {kSize, "m0_stack_bytes", "Stack, M0, minimal AT7456E"},
    {kSize, "ms6469_flash_bytes", "Flash, M4, minimal MS6469"},
    {kSize, "ms6469_ram_bytes", "RAM, M4, minimal MS6469"},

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
