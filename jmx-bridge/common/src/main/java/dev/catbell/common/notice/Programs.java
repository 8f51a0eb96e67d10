package dev.catbell.common.notice;

import dev.catbell.common.CatbellException;
import dev.catbell.common.process.ProcessLauncher;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the programs that show notices. */
record Programs(ProcessLauncher launcher) {
    private static final int PATIENCE_SECONDS = 5;

    boolean hasVariable(String name) {
        return !launcher.variables().getOrDefault(name, "").isBlank();
    }

    /** Whether the program exists and ended in time, with status 0. Whatever comes from the notice is among the texts. */
    boolean run(List<String> command, List<String> texts, Notice notice) {
        try {
            ProcessBuilder builder = launcher.prepare(command, texts)
                    .redirectError(Redirect.DISCARD)
                    .redirectOutput(Redirect.DISCARD);
            builder.environment().put("CATBELL_RESULT", notice.failure() ? "failure" : "success");
            return succeeds(builder.start());
        } catch (IOException | CatbellException | IllegalArgumentException cannotStart) {
            return false;
        }
    }

    private static boolean succeeds(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            ProcessLauncher.end(process);
        }
    }
}
