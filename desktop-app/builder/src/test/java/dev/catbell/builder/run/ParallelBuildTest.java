package dev.catbell.builder.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.catbell.builder.output.OutputLine;
import dev.catbell.builder.output.Problem;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.ProjectTestBase;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ParallelBuildTest extends ProjectTestBase {
    private static final String AWAIT_FRONT_END = """
            <echo file='${env.EVENTS}' append='true' message='ant started&#10;'/>
            <waitfor maxwait='100' maxwaitunit='second' checkevery='20' timeoutproperty='alone'>
              <resourcecontains resource='${env.EVENTS}' substring='npm started'/>
            </waitfor>
            <fail if='alone'/>
            """;

    @Test
    @Tag("end-to-end")
    void antAndNpmRunAtTheSameTimeAndTheSecondRunSkipsTheFrontEnd() {
        shop.antProject(AWAIT_FRONT_END + "<echo message='back end done'/>");
        shop.frontEnd("web", """
                event('npm started');
                after('ant started', () => { emit('dist/app.js', 'app'); console.log('\\x1b[32mbundled\\x1b[0m'); });
                """);
        List<String> heard = new CopyOnWriteArrayList<>();
        BuildRun run = shop.builder().start(shop.plan(), new BuildListener() {
            @Override
            public void laneChanged(LaneStatus lane) {
                heard.add(lane.name() + " " + lane.state().label() + " " + lane.activity());
            }

            @Override
            public void line(OutputLine line) {
                heard.add(line.lane() + ": " + line.ansi());
            }

            @Override
            public void finished(BuildResult result) {
                heard.add(result.title());
            }
        });
        FinishedBuild first = FinishedBuild.of(run).assertSucceeded();

        assertThat(shop.path("web/dist/app.js")).hasContent("app");
        assertThat(first.text()).contains("[echo] back end done").containsPattern("Node v\\d+");
        assertThat(first.result().saved()).isPositive();
        assertThat(heard)
                .containsSubsequence(
                        "web running npm install",
                        "web running npm run build",
                        "web: \u001B[32mbundled\u001B[0m",
                        "web built ",
                        "Build succeeded");

        FinishedBuild second = shop.build().assertSucceeded();

        assertThat(second.state("web")).isEqualTo(LaneState.UP_TO_DATE);
        assertThat(second.result().summary()).startsWith("Built my shop in ").contains("(web up to date)");
        assertThat(shop.events()).containsOnlyOnce("npm started");
    }

    @Test
    @Tag("matrix")
    void withoutAnInstalledAntCatbellsOwnCompilesAndErrorsNameTheirPlace() {
        shop.environment().remove("ANT_HOME");
        shop.environment().put("PATH", shop.path("../nothing").toString());
        shop.antProject("<mkdir dir='classes'/><javac srcdir='src' destdir='classes' includeantruntime='false'/>");
        Path source = shop.write("src/Cart.java", "class Cart {\n  int total = \"none\";\n}\n");

        assertThat(shop.plan().notes()).anyMatch(note -> note.startsWith("No Ant is installed"));
        FinishedBuild built = shop.build();

        assertThat(built.failure().exitCode()).hasValue(1);
        assertThat(built.lines().stream().flatMap(line -> line.problem().stream()))
                .extracting(problem -> problem.file().orElse(null), Problem::line)
                .containsSubsequence(tuple(source, 2), tuple(shop.path("build.xml"), 1));
    }

    @Test
    @Tag("end-to-end")
    void aFailedBuildStopsTheOtherLaneAndGivesItsExitCodeAndLastLines() {
        shop.antProject(AWAIT_FRONT_END + "<sleep minutes='5'/>");
        shop.frontEnd("web", """
                after('ant started', () => {
                  for (let n = 1; n <= 100; n++) fs.writeSync(1, 'line ' + n + '\\n');
                  fs.writeSync(2, Buffer.from('caf\\xe9 is broken', 'latin1'));
                  process.exit(7);
                });
                """);

        FinishedBuild built = shop.build();

        assertThat(built.failure().lane()).isEqualTo("web");
        assertThat(built.failure().exitCode()).hasValue(7);
        assertThat(built.failure().lastLines())
                .hasSize(30)
                .contains("line 100")
                .anyMatch(line -> line.startsWith("café is broken"));
        assertThat(built.state("backend")).isEqualTo(LaneState.STOPPED);
        assertThat(built.result().summary()).endsWith("npm run build ended with exit code 7.");
    }

    @Test
    @Tag("matrix")
    void aFailedInstallFailsTheBuildBeforeItStarts() {
        shop.frontEnd("web", "event('built');");
        shop.json("web/package.json", "{'scripts': {'preinstall': 'exit 9', 'build': 'node build.js'}}");

        assertThat(shop.build().failure().reason()).isEqualTo("npm install ended with exit code 9.");
        assertThat(shop.events()).isEmpty();
    }

    @Test
    void aMissingProgramIsNamed() {
        shop.json("catbell.json", "{'lanes': [{'command': ['no-such-tool', 'build']}]}");

        assertThat(shop.build().failure().reason()).startsWith("no-such-tool is not on the PATH");
    }

    @Test
    void lanesKeepTheirOrderAndOneSideRunsAlone() {
        shop.json("catbell.json", """
                {'lanes': [
                  {'name': 'war', 'side': 'be', 'after': 'ui', 'command': 'echo war $FLAVOUR >> $EVENTS', 'env': {'FLAVOUR': 'mint'}},
                  {'name': 'ui', 'side': 'fe', 'command': 'sleep 0.3; echo ui >> $EVENTS'}]}
                """);

        shop.build().assertSucceeded();
        shop.build(shop.request().only(Side.BACK_END)).assertSucceeded();
        shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();

        assertThat(shop.events()).containsExactly("ui", "war mint", "war mint", "ui");
    }

    @Test
    void aPlainProjectsCleanEndsBeforeTheFrontEndStarts() {
        shop.write("pom.xml", "<project/>");
        shop.script("mvnw", "case \"$*\" in *clean) sleep 0.5;; esac; echo \"mvn $*\" >> \"$EVENTS\"");
        shop.json("catbell.json", "{'lanes': [{'name': 'ui', 'side': 'fe', 'command': 'echo ui >> $EVENTS'}]}");

        shop.build(shop.request().withTargets(List.of("clean", "-Dname=a b; c", "verify")))
                .assertSucceeded();

        assertThat(shop.events())
                .startsWith("mvn --batch-mode -Dname=a b; c clean")
                .contains("ui")
                .anyMatch(event -> event.endsWith(" -Dname=a b; c verify"));
    }

    @Test
    void timeLeftComesFromEarlierRuns() {
        shop.json("catbell.json", "{'lanes': [{'command': 'sleep 0.5'}]}");
        List<Optional<Duration>> estimates = new CopyOnWriteArrayList<>();
        BuildListener listener = new BuildListener() {
            @Override
            public void laneChanged(LaneStatus lane) {
                if (lane.state() == LaneState.RUNNING) {
                    estimates.add(lane.timeLeft());
                }
            }
        };

        Duration first = shop.builder().start(shop.plan(), listener).await().took();
        BuildRun second = shop.builder().start(shop.plan(), listener);
        second.await();

        assertThat(estimates.get(0)).isEmpty();
        assertThat(estimates.get(1).orElseThrow()).isPositive().isLessThanOrEqualTo(first);
        assertThat(second.progress().timeLeft()).contains(Duration.ZERO);
    }
}
