package dev.catbell.common.notice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.common.process.SystemFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class NotifiersTest {
    private static final Notice NOTICE = new Notice("-shop $(id)", "/occ <failed> & \"stopped\"", true);

    @TempDir
    Path bin;

    @Test
    void growlComesFirstWithTheFlagsOfEachSystem() throws IOException {
        recorder("growlnotify", 0);
        recorder("osascript", 0);

        assertThat(on("Mac OS X").auto().show(NOTICE)).isTrue();
        assertThat(arguments("growlnotify"))
                .containsExactly("-n", "Catbell", "-m", NOTICE.message(), "-s", "--", NOTICE.title());
        assertThat(bin.resolve("osascript.out")).doesNotExist();

        assertThat(on("Windows 11").auto().show(NOTICE)).isTrue();
        assertThat(arguments("growlnotify")).endsWith("/s:true", "/t:" + NOTICE.title(), " " + NOTICE.message());
    }

    @Test
    void aFailingNotifierGivesWayToTheNextAndTextStaysText() throws IOException {
        recorder("growlnotify", 1);
        recorder("notify-send", 0);
        recorder("osascript", 0);

        assertThat(on("Linux").auto().show(NOTICE)).isTrue();
        assertThat(arguments("notify-send")).endsWith("--", NOTICE.title(), "/occ &lt;failed&gt; &amp; \"stopped\"");
        assertThat(on("Mac OS X").auto().show(NOTICE)).isTrue();
        assertThat(arguments("osascript")).contains("beep 2").endsWith("--", NOTICE.title(), NOTICE.message());
    }

    @Test
    void nothingWorksWithoutProgramsOrADisplay() {
        assertThat(on("Linux").auto().show(NOTICE)).isFalse();
        assertThat(on("Linux").command(" ").show(NOTICE)).isFalse();
    }

    @Test
    void aCommandGetsItsOwnWordsAndThenTheNotice() throws IOException {
        recorder("my ring", 0);

        assertThat(on("Linux")
                        .command("\"" + bin.resolve("my ring") + "\" --to 'the team'")
                        .show(NOTICE))
                .isTrue();
        assertThat(arguments("my ring")).containsExactly("--to", "the team", NOTICE.title(), NOTICE.message());
    }

    private Notifiers on(String system) {
        return new Notifiers(ProcessLauncher.with(Map.of("PATH", bin.toString())), SystemFamily.named(system));
    }

    private void recorder(String name, int status) throws IOException {
        Path program =
                Files.writeString(bin.resolve(name), "#!/bin/sh\nprintf '%s\\n' \"$@\" > \"$0.out\"\nexit " + status);
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    }

    private List<String> arguments(String name) throws IOException {
        return Files.readAllLines(bin.resolve(name + ".out"));
    }
}
