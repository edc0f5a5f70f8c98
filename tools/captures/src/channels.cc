#include "channels.h"

#include <algorithm>
#include <iterator>
#include <string_view>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "labels.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::captures {
namespace {

using Channels = std::vector<Channel>;

constexpr size_t kChannelsListed = 16;

// Where two channels fit, the earlier name wins: a board's "clk" is seldom its
// SPI clock if it has an "sck".
constexpr std::string_view kCsNames[] = {"cs",     "ncs", "csn",   "csb",
                                         "ss",     "nss", "ssn",   "chipselect",
                                         "enable", "ce",  "select"};
constexpr std::string_view kSclkNames[] = {"sclk", "sck", "clk", "clock"};
constexpr std::string_view kMosiNames[] = {"mosi", "copi", "sdin", "sdi",
                                           "din",  "si",   "data"};
constexpr std::string_view kMisoNames[] = {"miso", "cipo", "sdout",
                                           "sdo",  "dout", "so"};

struct Role {
  const char* option;
  std::string ReadOptions::*chosen;
  std::optional<Wire> Wiring::*wire;
  absl::Span<const std::string_view> usual_names;
  // Means this role even inside a longer name, as "clk" or "cs" need not.
  std::string_view telling_word = {};
};

constexpr Role kRoles[] = {
    {"--cs", &ReadOptions::cs, &Wiring::cs, kCsNames},
    {"--sclk", &ReadOptions::sclk, &Wiring::sclk, kSclkNames},
    {"--mosi", &ReadOptions::mosi, &Wiring::mosi, kMosiNames, "mosi"},
    {"--miso", &ReadOptions::miso, &Wiring::miso, kMisoNames, "miso"}};

bool IsNeeded(const Role& role) { return role.wire != &Wiring::miso; }

// Without a unit or a leading "spi" or "spi1".
std::string BareName(const Channel& channel) {
  std::string name = ParseLabel(channel.name).name;
  if (name.starts_with("spi")) {
    name.erase(0, name.find_first_not_of("0123456789", 3));
  }
  return name;
}

template <typename Predicate>
Channels Matching(const Channels& channels, Predicate predicate) {
  Channels found;
  std::copy_if(channels.begin(), channels.end(), std::back_inserter(found),
               predicate);
  return found;
}

bool AreOneWire(const Channels& channels) {
  return std::all_of(channels.begin(), channels.end(), [&](const Channel& one) {
    return one.wire == channels.front().wire;
  });
}

std::string Listed(absl::Span<const Channel> channels,
                   std::string Channel::*field) {
  if (channels.empty()) return "its 1-bit channels, but it has none";
  std::vector<std::string> names;
  for (const Channel& channel : channels.subspan(0, kChannelsListed)) {
    names.push_back(internal::Quote(channel.*field));
  }
  if (channels.size() > kChannelsListed) names.emplace_back("...");
  return absl::StrJoin(names, ", ");
}

Channels Called(const Channels& channels, const std::string& chosen) {
  Channels found = Matching(channels, [&](const Channel& channel) {
    return absl::EqualsIgnoreCase(channel.name, chosen) ||
           absl::EqualsIgnoreCase(channel.path, chosen);
  });
  const std::string name = ParseLabel(chosen).name;
  if (!found.empty() || name.empty()) return found;
  return Matching(channels, [&](const Channel& channel) {
    return ParseLabel(channel.name).name == name;
  });
}

Channels UsuallyCalled(const Channels& channels, const Role& role) {
  for (const std::string_view name : role.usual_names) {
    Channels found = Matching(channels, [name](const Channel& channel) {
      return BareName(channel) == name;
    });
    if (!found.empty()) return found;
  }
  if (role.telling_word.empty()) return {};
  Channels found = Matching(channels, [&role](const Channel& channel) {
    return BareName(channel).find(role.telling_word) != std::string::npos;
  });
  if (!AreOneWire(found)) found.clear();
  return found;
}

absl::Status Assign(const Role& role, const Channels& found, Wiring& wiring) {
  if (!AreOneWire(found)) {
    return absl::InvalidArgumentError(
        absl::StrCat("several channels fit: give ", role.option, " one of ",
                     Listed(found, &Channel::path)));
  }
  if (!found.empty()) wiring.*role.wire = found.front().wire;
  return absl::OkStatus();
}

absl::StatusOr<Wiring> WireByOptions(const Channels& channels,
                                     const ReadOptions& options) {
  Wiring wiring;
  for (const Role& role : kRoles) {
    const std::string& chosen = options.*role.chosen;
    if (chosen.empty()) continue;
    const Channels found = Called(channels, chosen);
    if (found.empty()) {
      return absl::InvalidArgumentError(absl::StrCat(
          "no channel is called ", internal::Quote(chosen), ": give ",
          role.option, " one of ", Listed(channels, &Channel::name)));
    }
    if (IsNeeded(role) && wiring.Uses(found.front().wire)) {
      return absl::InvalidArgumentError(
          "--cs, --sclk and --mosi must be three different channels");
    }
    OSDKIT_RETURN_IF_ERROR(Assign(role, found, wiring));
  }
  return wiring;
}

}  // namespace

absl::StatusOr<Wiring> WireByNames(const Channels& channels,
                                   const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(Wiring wiring, WireByOptions(channels, options));
  for (const Role& role : kRoles) {
    if (wiring.*role.wire) continue;
    const Channels unused = Matching(channels, [&](const Channel& channel) {
      return !wiring.Uses(channel.wire);
    });
    const absl::Status status =
        Assign(role, UsuallyCalled(unused, role), wiring);
    if (IsNeeded(role)) OSDKIT_RETURN_IF_ERROR(status);
  }
  // A lone SDO may be the host's.
  if (!wiring.mosi && options.miso.empty()) wiring.miso.reset();
  if (wiring.miso == wiring.mosi) wiring.miso.reset();
  return wiring;
}

std::string AskForChannels(const Channels& channels, const Wiring& known) {
  std::vector<std::string> options;
  for (const Role& role : kRoles) {
    if (IsNeeded(role) && !(known.*role.wire)) options.push_back(role.option);
  }
  std::string text = absl::StrJoin(options, ", ");
  if (options.size() > 1) text.replace(text.rfind(','), 1, " and");
  return absl::StrCat("give ", text,
                      options.size() > 1 ? " one each of " : " one of ",
                      Listed(channels, &Channel::name));
}

std::string AsOptions(const Channels& channels, const Wiring& wiring) {
  std::vector<std::string> options;
  for (const Role& role : kRoles) {
    if (const std::optional<Wire> wire = wiring.*role.wire) {
      options.push_back(
          absl::StrCat(role.option, " ", QuotedNameOf(channels, *wire)));
    }
  }
  return absl::StrJoin(options, " ");
}

std::string QuotedNameOf(const Channels& channels, Wire wire) {
  const Channel channel = Matching(channels, [wire](const Channel& one) {
                            return one.wire == wire;
                          }).front();
  return internal::Quote(
      AreOneWire(Called(channels, channel.name)) ? channel.name : channel.path);
}

}  // namespace osdkit::captures
