package dev.catbell.acceptance.windows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A program that has ended, with all that it printed. */
record ProgramRun(int status, String output) {
    static ProgramRun of(ProcessBuilder program) throws Exception {
        return of(program, "");
    }

    static ProgramRun of(ProcessBuilder program, String input) throws Exception {
        Path output = Files.createTempFile(Windows.STAGE, "output", ".txt");
        Process process = program.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        if (!process.waitFor(Windows.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            Windows.end(process);
            throw new AssertionError(program.command() + " has not ended. It printed: " + Windows.read(output));
        }
        return new ProgramRun(process.exitValue(), Windows.read(output));
    }

    String succeeded() {
        return endedWith(0);
    }

    String endedWith(int expected) {
        assertThat(status).as(output).isEqualTo(expected);
        return output;
    }
}
