package dev.catbell.client.internal.windows;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.Kernel32Util;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinNT;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How a process was started, read from its parameters without touching it.
 *
 * @param commandLine it may hold secrets
 */
public record WindowsProcess(String commandLine, String workingDirectory) {
    // The places in a 64-bit process's records, which are the same from Windows 7 to 11.
    private static final int BASIC_INFORMATION_SIZE = 48;
    private static final int ENVIRONMENT_BLOCK = 8;
    private static final int PARAMETERS = 0x20;
    private static final int WORKING_DIRECTORY = 0x38;
    private static final int COMMAND_LINE = 0x70;

    /** Nothing for one that has ended, or is another user's or elevated. */
    public static Optional<WindowsProcess> of(long pid) {
        try {
            WinNT.HANDLE process = Kernel32.INSTANCE.OpenProcess(
                    WinNT.PROCESS_QUERY_INFORMATION | WinNT.PROCESS_VM_READ, false, (int) pid);
            if (process == null) {
                return Optional.empty();
            }
            try {
                return Native.POINTER_SIZE == Long.BYTES ? read(process) : Optional.empty();
            } finally {
                Kernel32.INSTANCE.CloseHandle(process);
            }
        } catch (Win32Exception | LinkageError hidden) {
            return Optional.empty();
        }
    }

    /** The JVM's library, if a process of this user has loaded one. */
    public static Optional<Path> jvmLibrary(long pid) {
        try {
            return Kernel32Util.getModules((int) pid).stream()
                    .filter(module -> module.szModule().equalsIgnoreCase("jvm.dll"))
                    .map(module -> Path.of(module.szExePath()))
                    .findFirst();
        } catch (Win32Exception | LinkageError hidden) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return "A process in " + workingDirectory;
    }

    private static Optional<WindowsProcess> read(WinNT.HANDLE process) {
        try (Memory basics = new Memory(BASIC_INFORMATION_SIZE)) {
            int status = NativeLibrary.getInstance("ntdll")
                    .getFunction("NtQueryInformationProcess")
                    .invokeInt(new Object[] {process, 0, basics, BASIC_INFORMATION_SIZE, null});
            if (status != 0) {
                return Optional.empty();
            }
            long parameters = number(process, basics.getLong(ENVIRONMENT_BLOCK) + PARAMETERS);
            return Optional.of(new WindowsProcess(
                    text(process, parameters + COMMAND_LINE), text(process, parameters + WORKING_DIRECTORY)));
        }
    }

    /** A {@code UNICODE_STRING}: its length in bytes and, eight bytes on, its address. */
    private static String text(WinNT.HANDLE process, long address) {
        int length = (int) (number(process, address) & 0xFFFF);
        if (length == 0) {
            return "";
        }
        try (Memory copy = copy(process, number(process, address + Long.BYTES), length)) {
            return new String(copy.getCharArray(0, length / Character.BYTES));
        }
    }

    private static long number(WinNT.HANDLE process, long address) {
        try (Memory copy = copy(process, address, Long.BYTES)) {
            return copy.getLong(0);
        }
    }

    private static Memory copy(WinNT.HANDLE process, long address, int length) {
        Memory copy = new Memory(length);
        if (!Kernel32.INSTANCE.ReadProcessMemory(process, new Pointer(address), copy, length, null)) {
            throw new Win32Exception(Native.getLastError());
        }
        return copy;
    }
}
