package dev.catbell.builder.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputFoldersTest extends ProjectTestBase {
    @BeforeEach
    void createFolders() throws IOException {
        shop.write("web/src/app.js", "source");
        shop.write("web/styles/deep/site.less", "source");
        shop.write("web/assets/logo.svg", "source");
        shop.write("../neighbour/precious.txt", "precious");
        Files.createSymbolicLink(shop.path("web/link"), shop.path("../neighbour"));
    }

    @ParameterizedTest
    @CsvSource({
        "../../neighbour, outside the project",
        "link, outside the project",
        "link/new, outside the project",
        "., holds sources",
        ".., holds sources",
        "src, holds sources",
        "src/components, holds sources",
        "styles, site.less",
        "assets, holds sources",
        "../.git/objects, holds sources",
        "dist/*.js, wildcard"
    })
    void anOutputThatIsNotSafeToClearIsRefused(String output, String reason) {
        declare(output);

        assertThatThrownBy(shop::plan).isInstanceOf(CatbellException.class).hasMessageContaining(reason);
    }

    @Test
    void clearingRemovesStaleFilesAndLinksButNotWhatTheyLeadTo() throws IOException {
        shop.write("web/dist/old/stale.js", "stale");
        Files.createSymbolicLink(shop.path("web/dist/old/shared"), shop.path("../neighbour"));
        declare("dist");

        shop.build().assertSucceeded();

        assertThat(shop.path("web/dist")).isEmptyDirectory();
        assertThat(shop.path("../neighbour/precious.txt")).exists();
    }

    @Test
    void sourcesThatAppearAfterPlanningAreStillSpared() {
        declare("dist");
        BuildPlan plan = shop.plan();
        Path source = shop.write("web/dist/Main.java", "source");

        FinishedBuild built = FinishedBuild.of(shop.builder().start(plan, new BuildListener() {}));

        assertThat(built.failure().reason()).startsWith("Will not clear");
        assertThat(source).exists();
    }

    @Test
    void aFolderWithFilesThatGitTracksIsRefused() throws Exception {
        shop.write("web/public/written-by-hand.js", "source");
        shop.write("web/src/main/webapp/dist/built.js", "output");
        assertThat(shop.launch(shop.root(), List.of("sh", "-c", "git init -q && git add web/public"))
                        .waitFor())
                .isZero();

        declare("public");
        assertThatThrownBy(shop::plan).hasMessageContaining("written-by-hand.js");

        declare("src/main/webapp/dist");
        shop.build().assertSucceeded();
        assertThat(shop.path("web/src/main/webapp/dist")).isEmptyDirectory();
    }

    private void declare(String output) {
        shop.json(
                "catbell.json",
                "{'lanes': [{'side': 'fe', 'folder': 'web', 'command': 'true', 'inputs': 'assets', 'outputs': '"
                        + output + "'}]}");
    }
}
