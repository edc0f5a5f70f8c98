// `osdkit font ...`. An empty string is an option that was not given.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "command.h"
#include "font_input.h"
#include "osdkit/fonts/build.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::cli {

struct FontOutputArgs {
  std::string path;
  std::string format;
  fonts::WriteOptions options;
};

struct FontConvertArgs {
  FontInputArgs input;
  FontOutputArgs output;
};

struct FontInstallArgs {
  FontInputArgs input;
  DeviceArgs device;
  bool first_page = false;
  bool no_verify = false;
  std::string dump;
};

struct FontDumpArgs {
  FontOutputArgs output;
  DeviceArgs device;
};

struct FontShowArgs {
  FontInputArgs input;
  std::string glyphs;
  std::string png;
};

struct FontDiffArgs {
  FontInputArgs input;
  std::string other;
  DeviceArgs device;
  bool draw = false;
  std::string png;
};

struct FontBuildArgs {
  std::vector<std::string> sources;
  std::vector<std::string> texts;
  std::vector<std::string> text_files;
  std::vector<std::string> ranges;
  bool allow_missing = false;
  bool no_ascii = false;
  int size = fonts::BuildOptions().size;
  std::string chip;
  FontOutputArgs output;
  std::string charset;
};

absl::Status RunFontConvert(const FontConvertArgs& args);
absl::Status RunFontInstall(const FontInstallArgs& args);
absl::Status RunFontDump(const FontDumpArgs& args);
absl::Status RunFontShow(const FontShowArgs& args);
absl::Status RunFontDiff(const FontDiffArgs& args);
absl::Status RunFontBuild(const FontBuildArgs& args);

void AddFontCommand(CLI::App& app);

}  // namespace osdkit::cli
