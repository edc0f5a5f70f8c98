// The command line as a whole, and `osdkit chips`.

#include <nlohmann/json.hpp>
#include <string>

#include "command_fixture.h"

namespace osdkit::cli {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

using CommandLine = CommandTest;
using Chips = CommandTest;

TEST_F(CommandLine, HasAVersionAndHelpWithExamples) {
  EXPECT_EQ(Succeeds("--version"), "osdkit " OSDKIT_VERSION "\n");
  EXPECT_THAT(Succeeds("--help"), HasSubstr("Examples:\n  osdkit demo"));
  EXPECT_THAT(Succeeds("play --help"), HasSubstr("Examples:\n  osdkit play"));
}

TEST_F(CommandLine, RefusesBadArgumentsWithTheCause) {
  ExpectRefusal("", "command is required");
  ExpectRefusal("fly", "no command called \"fly\"");
  ExpectRefusal("chips --yaml", "--yaml");
  ExpectRefusal("demo --device ''", "empty");
  ExpectRefusal("demo --device sim:z80", "choose from at7456e dp7456");
  ExpectRefusal("demo --device at7456e", "sim:at7456e");
  ExpectRefusal("demo --device sim:dp7456 --chip ms6469", "different chips");
  ExpectRefusal("demo --device sim:dp7456 --bus can", "--bus");
  ExpectRefusal("demo --device sim:dp7456 --clock 99999999999", "--clock");
  ExpectRefusal("demo --device sim:dp7456 --reset-gpio 5", "need a spidev");
  ExpectRefusal("demo --device sim:dp7456 --trace no/such/t", "no/such/t");
  ExpectRefusal("demo --device ./spidev9.9", "spidev9.9");
  ExpectRefusal("demo --device ./spidev9.9 --png p.png", "need a model");
  ExpectRefusal("demo --trace t", "--device");
}

TEST_F(CommandLine, EscapesWhatItRepeats) {
  ExpectRefusal("\"$(printf '\\033[2J')\"", "\\x1B[2J");
}

TEST_F(CommandLine, FailsWhereItsOutputIsLost) {
  ExpectRefusal("chips >&-", "standard output");
}

TEST_F(Chips, AreListedAsATableAndAsJson) {
  EXPECT_THAT(Succeeds("chips"), ContainsRegex("\nglyphs +512 +256 +128 +256"));
  std::string listed;
  for (const auto& chip : nlohmann::json::parse(Succeeds("chips --json"))) {
    listed += chip["name"].get<std::string>() + ' ' + chip["cols"].dump() +
              'x' + chip["rows"].dump() + ' ' + chip["glyphs"].dump() + '\n';
  }
  EXPECT_EQ(listed,
            "at7456e 30x16 512\n"
            "dp7456 30x16 256\n"
            "ms6469 24x12 128\n"
            "max7456 30x16 256\n");
}

}  // namespace
}  // namespace osdkit::cli
