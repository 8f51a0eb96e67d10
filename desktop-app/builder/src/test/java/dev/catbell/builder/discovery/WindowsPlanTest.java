package dev.catbell.builder.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.testing.PlatformStandIn;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The commands that Windows would get. They are only looked at, not run. */
class WindowsPlanTest extends ProjectTestBase {
    @Test
    void npmIsTheBatchFileAndNotTheShellScriptBesideIt() {
        shop.script("../Program Files/nodejs/npm", "");
        Path batch = shop.write("../Program Files/nodejs/npm.cmd", "");
        BuildHost windows =
                new BuildHost(SystemFamily.WINDOWS, Map.of("Path", "missing;\"" + batch.getParent() + "\""));

        assertThat(windows.searchingFirst(List.of(shop.root())).find("npm")).contains(batch);
    }

    @Test
    void thePlatformsAntRunsBehindItsBatchFileAndGetsOnlyPlainTargets() {
        new PlatformStandIn(shop).extension("bin/custom/unused");
        shop.write("bin/platform/setantenv.bat", "");

        assertThat(plan("clean", "all").lanes().get(0).recipe().build().words())
                .containsExactly("cmd", "/d", "/c", "call", ".\\setantenv.bat", "&", "ant", "clean", "all");
        assertThatThrownBy(() -> plan("-Dname=R&D")).hasMessageContaining("cannot be passed to a batch file");
    }

    private BuildPlan plan(String... targets) {
        return new BuildPlanner(
                        new BuildHost(SystemFamily.WINDOWS, Map.of()),
                        shop.home().resolve("builds"),
                        shop.home().resolve("build-cache"),
                        shop.request().withTargets(List.of(targets)))
                .plan();
    }
}
