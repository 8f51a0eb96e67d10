/*
 * Starts Catbell on the runtime beside it, and hands its own command line on unread. A batch file cannot do that, since
 * cmd acts on the arguments, and jpackage's launcher splits them anew.
 *
 * It is built twice: as bin\catbell.exe, a console program, and with WINDOW defined as Catbell.exe, which has no console.
 */
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

#define LONGEST 32768

#ifdef WINDOW
#define JAVA L"javaw.exe"
#define FOLDERS_UP 1
#define TUNING L"-Xms80m -XX:NewSize=40m -XX:CompileThresholdScaling=2"
#else
#define JAVA L"java.exe"
#define FOLDERS_UP 2
#define TUNING L"-Xms32m"
#endif

static wchar_t root[LONGEST], java[LONGEST], jar[LONGEST], options[LONGEST], line[LONGEST];

static int fail(const wchar_t *message) {
#ifdef WINDOW
  MessageBoxW(NULL, message, L"Catbell", MB_ICONERROR);
#else
  fwprintf(stderr, L"%ls\n", message);
#endif
  return 1;
}

/* Java finds its own libraries by a path in the code page. */
static BOOL fits_code_page(const wchar_t *path) {
  BOOL replaced = FALSE;
  if (GetACP() != CP_UTF8) {
    WideCharToMultiByte(CP_ACP, WC_NO_BEST_FIT_CHARS, path, -1, NULL, 0, NULL, &replaced);
  }
  return !replaced;
}

static const wchar_t *arguments(void) {
  const wchar_t *at = GetCommandLineW();
  for (BOOL quoted = FALSE; *at && (quoted || (*at != L' ' && *at != L'\t')); at++) {
    quoted ^= *at == L'"';
  }
  return at;
}

/* Java gets the same Ctrl-C, and must be waited for while it cancels a build. */
static BOOL WINAPI keep_waiting(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

/* A client that kills this process means Java. What Java starts, such as a server, is free to stay. */
static void end_with_this_process(HANDLE process) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  HANDLE job = CreateJobObjectW(NULL, NULL);
  if (job && SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits)) {
    AssignProcessToJobObject(job, process);
  }
}

int wmain(void) {
  GetModuleFileNameW(NULL, root, LONGEST);
  for (int up = 0; up < FOLDERS_UP && wcsrchr(root, L'\\'); up++) {
    *wcsrchr(root, L'\\') = 0;
  }
  if (!fits_code_page(root)) {
    return fail(L"Catbell lies in a folder with letters outside Windows' code page, from which Java cannot start. "
                L"Install it in another folder (msiexec /i FILE INSTALLDIR=C:\\Catbell), "
                L"or switch on \"Use Unicode UTF-8\" in Windows' region settings.");
  }
  swprintf(java, LONGEST, L"%ls\\runtime\\bin\\" JAVA, root);
  swprintf(jar, LONGEST, L"%ls\\app\\lib\\catbell.jar", root);
  GetEnvironmentVariableW(L"CATBELL_JAVA_OPTIONS", options, LONGEST);
  int length = swprintf(line, LONGEST,
                        L"\"%ls\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable " TUNING
                        L" %ls -jar \"%ls\"%ls",
                        java, options, jar, arguments());
  if (length < 0 || length >= LONGEST - 1) {
    return fail(L"The command is longer than Windows allows. Give a long value with --stdin.");
  }

  STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  startup.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  startup.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION started;
  SetConsoleCtrlHandler(keep_waiting, TRUE);
  if (!CreateProcessW(java, line, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup, &started)) {
    return fail(L"Catbell's Java, in the folder runtime, is missing or may not be run. Install Catbell again.");
  }
  end_with_this_process(started.hProcess);
  ResumeThread(started.hThread);
  WaitForSingleObject(started.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(started.hProcess, &status);
#ifdef WINDOW
  if (status == 1 && !startup.hStdError) {
    return fail(L"Catbell could not open its window. Run catbell in a terminal to see why.");
  }
#endif
  return (int) status;
}
