/* Starts python\python.exe -m main with this program's arguments.
 *
 * Built with -DEDITOR, it gives Python a console without a window. Every process under it inherits
 * that, so none opens one, as a console program started from pythonw.exe would.
 */
#include <windows.h>

#define ROOM 32768
#ifdef EDITOR
#define PYTHON L"\\python\\python.exe"
#else
#define PYTHON L"\\..\\python\\python.exe"
#endif

static wchar_t python[ROOM + sizeof PYTHON], command[2 * ROOM + 64], log_path[MAX_PATH + 32];

static void complain(const wchar_t *text) {
#ifdef EDITOR
    MessageBoxW(NULL, text, L"Saezuri", MB_ICONERROR);
#else
    DWORD written;
    WriteConsoleW(GetStdHandle(STD_ERROR_HANDLE), text, lstrlenW(text), &written, NULL);
#endif
}

/* As they were typed, so that their quoting is kept. */
static const wchar_t *arguments(void) {
    const wchar_t *at = GetCommandLineW();
    for (BOOL quoted = FALSE; *at && (quoted || (*at != L' ' && *at != L'\t')); at++)
        quoted ^= *at == L'"';
    return at;
}

static HANDLE open_inherited(const wchar_t *path, DWORD access, DWORD disposition) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    return CreateFileW(path, access, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited, disposition,
                       FILE_ATTRIBUTE_NORMAL, NULL);
}

static BOOL WINAPI leave_to_python(DWORD event) { return event == CTRL_C_EVENT; }

int wmain(void) {
    STARTUPINFOW start = {.cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES};
    PROCESS_INFORMATION process;
    DWORD flags = 0, status = 1;

    GetModuleFileNameW(NULL, python, ROOM);
    lstrcpyW(wcsrchr(python, L'\\'), PYTHON);
    wcscat(wcscat(wcscat(wcscpy(command, L"\""), python), L"\" -m main"), arguments());
    SetConsoleCtrlHandler(leave_to_python, TRUE);
    start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
    start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
    start.hStdError = GetStdHandle(STD_ERROR_HANDLE);
#ifdef EDITOR
    flags = CREATE_NO_WINDOW;
    GetTempPathW(MAX_PATH, log_path);
    wcscat(log_path, L"saezuri.log");
    start.hStdInput = open_inherited(L"NUL", GENERIC_READ, OPEN_EXISTING);
    start.hStdError = open_inherited(log_path, GENERIC_WRITE, CREATE_ALWAYS);
    if (start.hStdError == INVALID_HANDLE_VALUE)
        start.hStdError = open_inherited(L"NUL", GENERIC_WRITE, OPEN_EXISTING);
    start.hStdOutput = start.hStdError;
#endif
    if (!CreateProcessW(python, command, NULL, NULL, TRUE, flags, NULL, NULL, &start, &process)) {
        complain(L"zip 全体を展開してから、展開したフォルダーの中で起動してください。\n"
                 L"Extract the whole zip, then start Saezuri from the extracted folder.\n");
        return 1;
    }
    WaitForSingleObject(process.hProcess, INFINITE);
    GetExitCodeProcess(process.hProcess, &status);
#ifdef EDITOR
    if (status) {
        wcscpy(command, L"Saezuri が異常終了しました。原因は次のファイルで確認できます。\n"
                        L"Saezuri stopped unexpectedly. This file may say why.\n\n");
        complain(wcscat(command, log_path));
    }
#endif
    return status;
}
