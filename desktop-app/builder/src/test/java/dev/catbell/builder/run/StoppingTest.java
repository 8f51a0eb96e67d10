package dev.catbell.builder.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.RunnerMain;
import dev.catbell.common.CatbellException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StoppingTest extends ProjectTestBase {
    /** A child and an orphan in a session of its own, which like their parent ignore TERM. */
    private static final String STUBBORN = """
            const { spawn } = require('child_process');
            const role = process.argv[2];
            const start = (name, detached) => spawn(process.execPath, [__filename, name], { detached, stdio: 'inherit' });
            if (role === 'middle') {
              start('orphan', true);
              setTimeout(() => process.exit(), process.platform === 'linux' ? 0 : 1000);
            } else {
              process.on('SIGTERM', () => {});
              event('pid ' + process.pid);
              event('ready ' + role);
              if (!role) {
                start('child', false);
                start('middle', false).on('exit', () => after('ready child', () => after('ready orphan', () => event('all up'))));
              }
              forever();
            }
            """;

    @Test
    void aBuildEndsWhenAnInstallFailsThatAStorefrontSharesWithALaneOfTheBackEnd() {
        shop.write("core-customize/manifest.json", "{}");
        shop.json("js-storefront/manifest.json", "{'applications': []}");
        shop.write("js-storefront/app/.keep", "");
        String shared =
                "'side': 'fe', 'folder': 'js-storefront/app', 'command': 'true', 'install': 'echo installing >> \\'$EVENTS\\'; sleep 1; exit 3'";
        shop.json(
                "catbell.json",
                "{'lanes': [{'name': 'storefront', " + shared + "}, {'name': 'served', 'after': 'first', " + shared
                        + "}, {'name': 'first', 'command': 'until grep -q installing \\'$EVENTS\\'; do sleep 0.05; done'},"
                        + " {'name': 'war', 'command': 'true', 'after': 'served'}]}");
        assertThat(shop.plan().lanes()).map(Lane::standalone).containsExactly(true, false, false, false);

        FinishedBuild built = shop.build();

        assertThat(built.failure().lane()).isEqualTo("storefront");
        assertThat(built.state("served")).isEqualTo(LaneState.FAILED);
    }

    @Test
    @Tag("end-to-end")
    void cancelEndsEveryDescendantEvenThoseThatIgnoreTerm() {
        shop.frontEnd("web", STUBBORN);
        BuildRun run = shop.start(shop.request());
        shop.awaitEvent("all up");
        assertThat(shop.survivors()).hasSize(3);

        run.cancel();
        FinishedBuild built = FinishedBuild.of(run);

        assertThat(shop.survivors()).isEmpty();
        assertThat(built.result().outcome()).isEqualTo(BuildResult.Outcome.CANCELLED);
        assertThat(built.state("web")).isEqualTo(LaneState.STOPPED);
    }

    @Test
    @Tag("matrix")
    void endingTheRunnerEndsItsBuildAndUntilThenNoOtherStarts() throws Exception {
        shop.frontEnd("web", STUBBORN);
        Process runner = shop.launch(shop.root(), RunnerMain.command(shop));
        try {
            shop.awaitEvent("all up");
            assertThatThrownBy(shop::build).hasMessageStartingWith("Another build is running in " + shop.root());
            assertThatThrownBy(() -> shop.build(BuildRequest.of(shop.path("web"))))
                    .hasMessageStartingWith("Another build");
        } finally {
            runner.destroy();
        }

        assertThat(runner.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(shop.survivors()).isEmpty();
        assertThat(shop.log()).contains("was cancelled");
    }

    @Test
    @Tag("matrix")
    void aBuildRefusedInThisJvmLeavesTheLockInPlaceForOtherProcesses() throws Exception {
        shop.json(
                "catbell.json",
                "{'lanes': [{'command': 'grep -q started $EVENTS || { echo started >> $EVENTS; sleep 300; }'}]}");
        BuildRun run = shop.start(shop.request());
        try {
            shop.awaitEvent("started");
            assertThatThrownBy(shop::build).isInstanceOf(CatbellException.class);
            assertThat(shop.launch(shop.root(), RunnerMain.command(shop)).waitFor())
                    .isOne();
            assertThat(shop.log()).contains("Another build is running");
        } finally {
            run.cancel();
        }

        run.await();
        shop.build().assertSucceeded();
    }

    @Test
    void aLanePastItsTimeLimitFailsTheBuild() {
        shop.json(
                "catbell.json",
                "{'timeLimit': '1s', 'lanes': [{'name': 'ui', 'side': 'fe', 'command': 'sleep 300 & echo pid $! >> $EVENTS; wait'}]}");

        FinishedBuild built = shop.build();

        assertThat(built.state("ui")).isEqualTo(LaneState.TIMED_OUT);
        assertThat(built.failure().reason()).contains("time limit of 1.0 s");
        assertThat(shop.survivors()).isEmpty();
    }

    @Test
    void aServerThatASuccessfulBuildStartedLivesOnAndDoesNotHoldItUp() {
        shop.json("catbell.json", "{'lanes': [{'command': 'sleep 300 & echo pid $! >> $EVENTS'}]}");
        try {
            shop.build().assertSucceeded();

            assertThat(shop.survivors()).hasSize(1);
        } finally {
            shop.survivors().forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly));
        }
    }
}
