package dev.catbell.common.process;

import java.util.Optional;

/** Looks processes up by their id. */
public final class ProcessIds {
    private ProcessIds() {}

    /** A process of any user. Windows refuses the direct question about a service, but has it in the list of all. */
    public static Optional<ProcessHandle> find(long pid) {
        Optional<ProcessHandle> direct = ProcessHandle.of(pid);
        return direct.isPresent() || !SystemFamily.WINDOWS.isCurrent()
                ? direct
                : ProcessHandle.allProcesses()
                        .filter(process -> process.pid() == pid)
                        .findFirst();
    }
}
