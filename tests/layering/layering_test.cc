// Holds each folder to the layering of docs/architecture.md. CMake enforces
// most of it, but not where one target links more than its sources may use.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace osdkit {
namespace {

namespace fs = std::filesystem;

using Prefixes = std::vector<std::string>;

struct Room {
  std::string folder;
  // The other folders whose headers it may include.
  Prefixes may_include;
  bool is_firmware = false;
};

const std::vector<Room>& Rooms() {
  // adapters/host is to the host libraries what core is to all.
  static const std::vector<Room> rooms = {
      {"core/", {}, true},
      {"backends/", {"core/"}, true},
      {"compat/c/", {"core/", "backends/", "adapters/mcu/"}, true},
      {"compat/shim/", {"backends/timings/"}, true},
      {"compat/virtual_max7456/", {"core/", "backends/"}, true},
      {"adapters/mcu/", {"core/"}, true},
      {"adapters/bitbang/", {"core/", "adapters/mcu/"}, true},
      {"adapters/arduino/",
       {"core/", "adapters/mcu/", "compat/c/", "backends/small/",
        "backends/timings/"},
       true},
      {"adapters/host/", {"core/"}},
      {"adapters/linux/", {"core/", "adapters/host/"}},
      {"adapters/recording/", {"core/", "adapters/host/"}},
      {"adapters/sim/", {"core/", "adapters/host/"}},
      {"adapters/mock/",
       {"core/", "backends/", "adapters/host/", "adapters/sim/"}},
      {"tools/", {"core/", "backends/", "compat/", "adapters/"}},
  };
  return rooms;
}

bool StartsWithAny(const std::string& text, const Prefixes& prefixes) {
  return std::any_of(prefixes.begin(), prefixes.end(), [&](const auto& prefix) {
    return absl::StartsWith(text, prefix);
  });
}

// Relative to the checkout.
std::vector<std::string> SourcesIn(const std::string& folder) {
  const fs::path root = OSDKIT_SOURCE_DIR;
  std::vector<std::string> sources;
  for (const auto& entry : fs::recursive_directory_iterator(root / folder)) {
    const fs::path extension = entry.path().extension();
    if (extension == ".h" || extension == ".cc" || extension == ".c" ||
        extension == ".cpp") {
      sources.push_back(entry.path().lexically_relative(root).string());
    }
  }
  return sources;
}

// Each with its quotes or brackets.
std::vector<std::string> IncludesOf(const std::string& source) {
  std::ifstream file(fs::path(OSDKIT_SOURCE_DIR) / source);
  std::vector<std::string> includes;
  for (std::string line; std::getline(file, line);) {
    absl::string_view rest = line;
    if (absl::ConsumePrefix(&rest, "#include ")) {
      includes.emplace_back(rest.substr(0, rest.find(' ')));
    }
  }
  return includes;
}

// From the way a header is included to where it lies.
std::map<std::string, std::string> PublicHeaders() {
  constexpr absl::string_view kInclude = "/include/";
  std::map<std::string, std::string> headers;
  for (const Room& room : Rooms()) {
    for (const std::string& source : SourcesIn(room.folder)) {
      const auto at = source.find(kInclude.data());
      if (at == std::string::npos) continue;
      headers[source.substr(at + kInclude.size())] = source;
    }
  }
  return headers;
}

std::string Bare(const std::string& include) {
  return include.substr(1, include.size() - 2);
}

TEST(Layering, EveryLibraryFolderHasARule) {
  Prefixes folders;
  for (const Room& room : Rooms()) folders.push_back(room.folder);
  for (const char* parent : {"adapters", "compat"}) {
    for (const std::string& source : SourcesIn(parent)) {
      EXPECT_TRUE(StartsWithAny(source, folders)) << source;
    }
  }
}

TEST(Layering, EachFolderIncludesOnlyWhatLiesBelowIt) {
  const std::map<std::string, std::string> headers = PublicHeaders();
  ASSERT_EQ(headers.at("osdkit/device.h"), "core/include/osdkit/device.h");
  for (const Room& room : Rooms()) {
    for (const std::string& source : SourcesIn(room.folder)) {
      for (const std::string& include : IncludesOf(source)) {
        SCOPED_TRACE(absl::StrCat(source, " includes ", include));
        EXPECT_FALSE(absl::StrContains(include, ".."));
        const auto header = headers.find(Bare(include));
        if (header == headers.end()) continue;
        EXPECT_TRUE(absl::StartsWith(header->second, room.folder) ||
                    StartsWithAny(header->second, room.may_include));
      }
    }
  }
}

TEST(Layering, FirmwareIncludesNothingThatNeedsAHost) {
  const Prefixes host_only = {
      "<cmath>",     "<cstdio>",    "<deque>",  "<filesystem>", "<fstream>",
      "<iostream>",  "<map>",       "<mutex>",  "<ostream>",    "<set>",
      "<sstream>",   "<stdexcept>", "<string>", "<thread>",     "<typeinfo>",
      "<unordered_", "<vector>"};
  const Prefixes bare_metal_abseil = {"absl/base/", "absl/cleanup/",
                                      "absl/functional/function_ref.h",
                                      "absl/types/span.h"};
  for (const Room& room : Rooms()) {
    if (!room.is_firmware) continue;
    for (const std::string& source : SourcesIn(room.folder)) {
      for (const std::string& include : IncludesOf(source)) {
        SCOPED_TRACE(absl::StrCat(source, " includes ", include));
        EXPECT_FALSE(StartsWithAny(include, host_only));
        EXPECT_TRUE(!absl::StartsWith(Bare(include), "absl/") ||
                    StartsWithAny(Bare(include), bare_metal_abseil));
      }
    }
  }
}

// Or a sketch's macros would reach the header, or never come back.
TEST(Layering, PublicFirmwareHeadersHaveThePrologueAndTheEpilogue) {
  for (const Room& room : Rooms()) {
    if (!room.is_firmware) continue;
    for (const std::string& source : SourcesIn(room.folder)) {
      if (fs::path(source).parent_path().filename() != "osdkit") continue;
      std::vector<std::string> includes = IncludesOf(source);
      std::erase(includes, R"("osdkit/internal/arduino_io.h")");
      ASSERT_THAT(includes, testing::Not(testing::IsEmpty())) << source;
      EXPECT_EQ(Bare(includes.front()), "osdkit/internal/prologue.inc")
          << source;
      EXPECT_EQ(Bare(includes.back()), "osdkit/internal/epilogue.inc")
          << source;
    }
  }
}

TEST(Layering, OfFirmwareOnlyTheBackendsIncludeBoost) {
  for (const Room& room : Rooms()) {
    if (!room.is_firmware || room.folder == "backends/") continue;
    for (const std::string& source : SourcesIn(room.folder)) {
      EXPECT_THAT(IncludesOf(source),
                  testing::Each(testing::Not(testing::HasSubstr("boost/"))))
          << source;
    }
  }
}

}  // namespace
}  // namespace osdkit
