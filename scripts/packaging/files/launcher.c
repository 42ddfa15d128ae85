// Starts Deno on the bundle beside it, and passes its arguments on as they are. Built with SCR, it
// is the screensaver, and has no console. RUN is how Deno is to run the bundle.
#include <shlwapi.h>
#include <stdio.h>
#include <windows.h>

static wchar_t folder[32768], deno[32768], line[32768];

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, wchar_t *arguments, int show) {
  GetModuleFileNameW(NULL, folder, ARRAYSIZE(folder));
  *wcsrchr(folder, L'\\') = 0;
  swprintf(deno, ARRAYSIZE(deno), L"%ls\\deno.exe", folder);
  swprintf(line, ARRAYSIZE(line), L"\"%ls\" %ls \"%ls\\attraction.js\" %ls", deno, L"" RUN, folder,
           PathGetArgsW(GetCommandLineW()));
  SetEnvironmentVariableW(L"DENO_NO_UPDATE_CHECK", L"1");
  DWORD flags = CREATE_SUSPENDED, code = 1;
#ifdef SCR
  SetEnvironmentVariableW(L"ATTRACTION_SCR", L"1");
  flags |= CREATE_NO_WINDOW;
#endif

  // Windows ends a screensaver by ending this process, and the job then takes Deno with it.
  HANDLE job = CreateJobObjectW(NULL, NULL);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  STARTUPINFOW startup = {.cb = sizeof startup};
  PROCESS_INFORMATION child;
  if (!CreateProcessW(deno, line, NULL, NULL, TRUE, flags, NULL, NULL, &startup, &child)) {
    MessageBoxW(NULL, L"Keep all the files of the zip together in one folder.", L"Attraction", MB_ICONERROR);
    return 1;
  }
  AssignProcessToJobObject(job, child.hProcess);
  AllowSetForegroundWindow(child.dwProcessId);
  // Ctrl+C is for Deno, which has files to finish.
  SetConsoleCtrlHandler(NULL, TRUE);
  ResumeThread(child.hThread);
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &code);
  return code;
}
