// How long `osdkit check` takes over a million selects, and in how much memory.
// Prints lines of "KEY NUMBER".

#include <benchmark/benchmark.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "osdkit/captures/replay.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/output_file.h"

namespace osdkit::captures {
namespace {

constexpr int kSelects = 1'000'000;

// A poll, a direct write, a paired and a strobed run, and a glyph read too soon
// after display-off, so that the shim has work and the model has findings.
constexpr const char* kCycle[] = {"A0 FF",
                                  "05 00 06 21 07 41",
                                  "04 01 05 00 06 40 07 41 07 42 07 43 07 FF",
                                  "04 01",
                                  "44",
                                  "FF",
                                  "00 40",
                                  "09 41 08 50",
                                  "0A 00 C0 FF",
                                  "00 48"};

absl::Status WriteTrace(const std::string& path) {
  OSDKIT_ASSIGN_OR_RETURN(auto file, internal::OutputFile::Create(path));
  for (std::int64_t i = 0; i < kSelects; ++i) {
    file.stream() << absl::StrFormat("%d %s\n", i * 12'000,
                                     kCycle[i % std::size(kCycle)]);
  }
  return file.Commit();
}

absl::Status Check(const std::string& path, bool shim) {
  OSDKIT_ASSIGN_OR_RETURN(
      auto model, sim::MakeModel("at7456e", {.start = sim::Start::kIdle}));
  OSDKIT_ASSIGN_OR_RETURN(auto check,
                          ChipCheck::Make(std::move(model), {.shim = shim}));
  OSDKIT_ASSIGN_OR_RETURN(auto file,
                          internal::InputFile::Open(path, kCaptureFile));
  OSDKIT_ASSIGN_OR_RETURN(auto replayed,
                          ReplayCapture(std::move(file), {}, {check.get()}));
  if (replayed.capture.selects != kSelects ||
      check->chip().HasErrors() == shim) {
    return absl::InternalError("the check came to the wrong result");
  }
  return absl::OkStatus();
}

struct KeyValueReporter final : benchmark::BenchmarkReporter {
  bool ReportContext(const Context&) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      std::cout << absl::StrFormat("%s %.0f\n", run.run_name.function_name,
                                   run.GetAdjustedCPUTime());
    }
  }
};

absl::Status Measure(const std::string& path) {
  OSDKIT_RETURN_IF_ERROR(WriteTrace(path));
  absl::Status status;
  for (const bool shim : {false, true}) {
    benchmark::RegisterBenchmark(
        shim ? "check_million_selects_shim_ms" : "check_million_selects_ms",
        [&status, &path, shim](benchmark::State& state) {
          for (auto _ : state) status.Update(Check(path, shim));
        })
        ->Unit(benchmark::kMillisecond)
        ->Iterations(3);
  }
  KeyValueReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  rusage usage = {};
  getrusage(RUSAGE_SELF, &usage);
  std::cout << "check_peak_memory_kib " << usage.ru_maxrss << '\n';
  return status;
}

}  // namespace
}  // namespace osdkit::captures

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  const std::filesystem::path path =
      std::filesystem::temp_directory_path() /
      absl::StrFormat("osdkit_bench_%d.trace", getpid());
  const absl::Status status = osdkit::captures::Measure(path);
  std::filesystem::remove(path);
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 1;
}
