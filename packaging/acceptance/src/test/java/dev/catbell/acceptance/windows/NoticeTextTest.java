package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A failed webapp's message and a node's name reach a notifier as text. */
class NoticeTextTest {
    private static final String HOSTILE = "a\" & echo x > marker.txt & rem \"b %OS% | (c) ^ !OS! \\";

    @Test
    void aBatchFileRingsAndRunsNothingEvenIfItUsesItsArgumentsWithoutQuotes() throws Exception {
        Path folder = Windows.folder("R&D notifier");
        Path script = Windows.write(folder.resolve("notify.cmd"), """
                @echo off
                setlocal EnableDelayedExpansion
                echo %~1 / %~2 / [%3] / %CATBELL_RESULT% > "%~dp0rung.tmp"
                move "%~dp0rung.tmp" "%~dp0rung.txt"
                """);

        String rung = failWith("\"" + script + "\"", folder.resolve("rung.txt"));

        assertThat(rung)
                .contains("a' + echo x ] marker.txt + rem 'b _OS_", "/ [] / failure")
                .doesNotContain("Windows_NT");
    }

    @Test
    void anyOtherProgramGetsTitleAndMessageUnchanged() throws Exception {
        Path folder = Windows.folder("notifier");
        Path script = Windows.write(folder.resolve("notify.js"), """
                const fs = require('fs');
                fs.writeFileSync(__dirname + '/rung.tmp', process.argv.slice(2).map(word => word.replace(/\\n/g, ' ')).join('\\n'));
                fs.renameSync(__dirname + '/rung.tmp', __dirname + '/rung.txt');
                """);

        String rung = failWith("node \"" + script + "\"", folder.resolve("rung.txt"));

        assertThat(rung.lines()).hasSize(2).allSatisfy(text -> assertThat(text).contains(HOSTILE));
    }

    private static String failWith(String notifier, Path rung) throws Exception {
        WindowsUser user = WindowsUser.fresh()
                .with("CATBELL_NOTIFIER", "command")
                .with("CATBELL_NOTIFIER_COMMAND", notifier)
                .with("CATBELL_NODE_NAME", HOSTILE);
        try (WindowsTomcat tomcat = new WindowsTomcat()) {
            user.catbell("install", tomcat.base).succeeded();
            Windows.write(
                    tomcat.base.resolve("webapps/broken/WEB-INF/web.xml"),
                    "<web-app><listener><listener-class>" + HOSTILE.replace("&", "&amp;")
                            + "</listener-class></listener></web-app>");
            tomcat.start(user);
            Windows.patiently().until(() -> Files.exists(rung));
            assertThat(tomcat.base.resolve("bin/marker.txt")).doesNotExist();
            return Windows.read(rung);
        }
    }
}
