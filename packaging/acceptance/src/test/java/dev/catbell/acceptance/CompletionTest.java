package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.FakeNode;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The completion script in a real bash. */
@Tag("end-to-end")
@EnabledOnOs({OS.LINUX, OS.MAC})
class CompletionTest {
    @Test
    void offersTheNamesOfNodesGroupsEnvironmentsAndPresets(@TempDir Path home) throws Exception {
        Shell user = new Shell(home);
        try (FakeNode node = FakeNode.ready("shop-1")) {
            user.ok("env add", "staging eu", "127.0.0.1:" + node.port());
            user.ok("preset save --log a=debug", "$(touch ran)");
            Folders.write(home.resolve("script"), user.ok("completion").out() + """
                    offer() {
                      COMP_WORDS=("$CATBELL" "$@") COMP_CWORD=$# COMP_LINE="catbell $*" COMPREPLY=()
                      _complete_catbell_with_names
                      echo "$*|${COMPREPLY[*]}"
                    }
                    offer log se
                    offer nodes --env st
                    offer log set a debug --env = 'staging\\ eu' --node ''
                    offer nodes --env '"staging eu"' --group other,st
                    offer preset apply ''
                    """);
            ProcessBuilder bash = new ProcessBuilder("bash", "script")
                    .directory(home.toFile())
                    .redirectErrorStream(true);
            bash.environment()
                    .putAll(user.with("CATBELL", Shell.APP.resolve("catbell").toString())
                            .catbell()
                            .variables());

            assertThat(bash.start().inputReader().lines().map(line -> line.substring(line.indexOf('|') + 1)))
                    .containsExactly("set", "staging\\ eu", "shop-1", "other,storefront", "\\$\\(touch\\ ran\\)");
            assertThat(home.resolve("ran")).doesNotExist();
        }
    }
}
