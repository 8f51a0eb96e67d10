package dev.catbell.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.threads.DaemonThreads;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    @TempDir
    Path folder;

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aPipeGetsTheTextAndStaysAPipe_alsoBehindALink() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        FutureTask<String> reader = new FutureTask<>(() -> Files.readString(pipe));
        DaemonThreads.start("reader", reader);

        OutputFiles.write(Files.createSymbolicLink(folder.resolve("link"), pipe), "a=b\n");

        assertThat(Files.isRegularFile(pipe)).isFalse();
        assertThat(reader.get(1, TimeUnit.MINUTES)).isEqualTo("a=b\n");
        assertThatThrownBy(() -> AtomicFiles.write(pipe, new byte[1])).hasMessageContaining("not a regular file");
    }

    @Test
    void controlCharactersAreWrittenAsEscapes_butLineEndsAndTabsStay() {
        Path file = folder.resolve("export.txt");

        OutputFiles.write(file, "red\u001B[31m\u009B\rover\tend\r\n");

        assertThat(file).content(UTF_8).isEqualTo("red\\u001B[31m\\u009B\\u000Dover\tend\r\n");
    }
}
