The environment is Unicode, and the console and a timer stand in for signals.

@x
#include <cstdlib>
@y
#include <cstdlib>
#include "system/unicode.hpp"
#include <windows.h>
@z

@x
  const char* const value = std::getenv(name.c_str());
  if (value == nullptr) return std::nullopt;
  return value;
@y
  const wchar_t* const value = _wgetenv(to_wide(name).c_str());
  if (value == nullptr) return std::nullopt;
  return to_utf8(value);
@z

@x
std::string program_path(const std::string& invoked_as) {
@y
std::string program_path(const std::string& invoked_as) {
  std::wstring told(32768, 0);  // Windows knows, and says
  told.resize(GetModuleFileNameW(nullptr, told.data(), static_cast<DWORD>(told.size())));
  if (!told.empty()) return to_utf8(told);
@z

@x
@ ISO \CPLUSPLUS/ knows two signals that matter to us, and may forget a handler once it has been
used. It has no alarm clock, and no way to start a program but through a shell whose quoting is
unknown; so we start none.

@c
namespace {
void on_interrupt_again(int number) {
  std::signal(number, on_interrupt_again);
  on_interrupt(number);
}
}

std::atomic<Request>& listen_for_signals(unsigned) {
  std::signal(SIGINT, on_interrupt_again);
  std::signal(SIGTERM, on_termination);
  return signalled();
}

bool has_alarms() { return false; }
@y
@ The console calls its handler on a thread of its own. Control-C interrupts the job, and every
other event asks it to stop. When the window is closed, the process is ended as soon as the handler
returns; so the handler lingers, to let the job complete its files. We start no programs, since each
has rules of its own for cutting a command line into words.

@c
namespace {
BOOL WINAPI on_console_event(DWORD event) {
  if (event == CTRL_C_EVENT) on_interrupt(SIGINT);
  else on_termination(SIGTERM);
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
  return TRUE;
}

void CALLBACK on_alarm(void*, BOOLEAN) { signalled() = Request::out_of_time; }
}

std::atomic<Request>& listen_for_signals(unsigned seconds_allowed) {
  SetConsoleCtrlHandler(on_console_event, TRUE);
  HANDLE timer = nullptr;
  if (seconds_allowed != 0 && seconds_allowed < INFINITE / 1000)
    CreateTimerQueueTimer(&timer, nullptr, on_alarm, nullptr, 1000 * seconds_allowed, 0, 0);
  return signalled();
}

bool has_alarms() { return true; }
@z
