#include "interruption.h"

#include <csignal>
#include <initializer_list>

namespace osdkit::cli {
namespace {

volatile std::sig_atomic_t happened = 0;

void HandleSignalsWith(void (*handler)(int)) {
  struct sigaction action = {};
  action.sa_handler = handler;
  for (const int signal : {SIGINT, SIGTERM}) {
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace

Interruption::Interruption() {
  HandleSignalsWith([](int) { happened = 1; });
}

Interruption::~Interruption() { HandleSignalsWith(SIG_DFL); }

bool Interruption::Happened() { return happened != 0; }

}  // namespace osdkit::cli
