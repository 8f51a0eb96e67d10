package dev.catbell.benchmarks.build;

import static dev.catbell.benchmarks.build.Measuring.format;
import static dev.catbell.benchmarks.build.Measuring.goal;
import static dev.catbell.benchmarks.build.Measuring.median;
import static dev.catbell.benchmarks.build.Measuring.row;

import dev.catbell.builder.testing.TestProject;
import dev.catbell.macros.Macros;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An Ant lane and an npm lane of equal length, built in each of the ways there are. */
final class TwoLanes {
    private static final String CONCURRENTLY = "concurrently@9.2.1";
    private static final String BACK_END = "ant all";
    private static final String FRONT_END = "cd web && npm ci && npm run build";
    private static final int ROUNDS = 3;

    private final TestProject shop;

    /** A way to build. Its goal is a multiple of the slower lane, or 0 if it has none. */
    private record Way(String name, List<String> command, int frontEndBuilds, double goal) {}

    TwoLanes(Path scratch, int seconds) {
        shop = new TestProject(scratch);
        shop.environment().merge("PATH", shop.path("../ant/bin").toString(), (path, ant) -> ant + ":" + path);
        Macros.copyTo(shop, ".");
        shop.write("build.xml", """
                <project default="all">
                  <import file="catbell-macros.xml"/>
                  <target name="clean"><catbell-fe-start dir="web" output="dist"/></target>
                  <target name="all"><sleep seconds="%d"/><catbell-fe-wait/></target>
                </project>
                """.formatted(seconds));
        shop.frontEnd("web", "setTimeout(() => { emit('dist/app.js', 'app'); event('built'); }, " + seconds + "000);");
    }

    void measure() throws IOException, InterruptedException {
        Measuring.time(shop, shell("ant -version && cd web && npm install"));
        List<Way> ways = new ArrayList<>(List.of(
                new Way("Ant lane alone", shell(BACK_END), 0, 0),
                new Way("npm lane alone", shell(FRONT_END), 1, 0),
                new Way("One after the other", shell(BACK_END + " && " + FRONT_END), 1, 0),
                new Way("`catbell build`", Measuring.runner(shop, "--force"), 1, 1.03),
                new Way("Catbell's Ant macros", shell("ant clean all"), 1, 1.05)));
        if (fetchConcurrently()) {
            String tool = shop.path("../tools/node_modules/.bin/concurrently").toString();
            ways.add(new Way("npm's " + CONCURRENTLY, List.of(tool, BACK_END, FRONT_END), 1, 0));
        } else {
            row("npm's " + CONCURRENTLY, "not measured: npm could not fetch it", "", "");
        }
        double[][] times = new double[ways.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int way = 0; way < ways.size(); way++) {
                times[way][round] = time(ways.get(way));
            }
        }
        double slower = Math.max(median(times[0]), median(times[1]));
        for (int way = 0; way < ways.size(); way++) {
            report(ways.get(way), median(times[way]), slower);
        }
    }

    private double time(Way way) throws IOException, InterruptedException {
        int before = shop.events().size();
        double took = Measuring.time(shop, way.command());
        if (shop.events().size() != before + way.frontEndBuilds()) {
            throw new IllegalStateException(
                    way.name() + " built the front end too often or not at all:\n" + shop.log());
        }
        return took;
    }

    private static void report(Way way, double took, double slower) {
        String goal = way.goal() == 0 ? "" : goal(format("at most %.2f×", way.goal()), took <= slower * way.goal());
        row(way.name(), format("%.2f s", took), format("%.3f× the slower lane", took / slower), goal);
    }

    private boolean fetchConcurrently() throws IOException, InterruptedException {
        Path tools = shop.write("../tools/package.json", "{}").getParent();
        return shop.launch(tools, List.of("npm", "install", "--offline=false", "--ignore-scripts", CONCURRENTLY))
                        .waitFor()
                == 0;
    }

    private static List<String> shell(String line) {
        return List.of("sh", "-c", line);
    }
}
