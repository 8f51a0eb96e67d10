package dev.catbell.benchmarks.build;

import static dev.catbell.benchmarks.build.Measuring.format;
import static dev.catbell.benchmarks.build.Measuring.goal;
import static dev.catbell.benchmarks.build.Measuring.row;

import dev.catbell.builder.testing.RunnerMain;
import dev.catbell.builder.testing.Workspace;
import dev.catbell.macros.Macros;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** An Ant lane and an npm lane of equal length, built in each of the ways there are. */
final class TwoLanes {
    private static final String CONCURRENTLY = "concurrently@9.2.1";
    private static final String BACK_END = "ant all";
    private static final String FRONT_END = "cd web && npm ci && npm run build";

    private final Workspace shop;

    TwoLanes(Path scratch, int seconds) {
        shop = new Workspace(scratch);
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
        shell("ant -version && cd web && npm install");
        double backEnd = shell(BACK_END);
        double frontEnd = shell(FRONT_END);
        double slower = Math.max(backEnd, frontEnd);
        row("Ant lane alone", format("%.2f s", backEnd), format("%.3f× the slower lane", backEnd / slower), "");
        row("npm lane alone", format("%.2f s", frontEnd), format("%.3f× the slower lane", frontEnd / slower), "");
        report("One after the other", List.of("sh", "-c", BACK_END + " && " + FRONT_END), slower, 0);
        if (fetchConcurrently()) {
            report(
                    "npm's " + CONCURRENTLY,
                    List.of(shop.path("../tools/node_modules/.bin/concurrently").toString(), BACK_END, FRONT_END),
                    slower,
                    0);
        } else {
            row("npm's " + CONCURRENTLY, "not measured: npm could not fetch it", "", "");
        }
        report("Catbell's runner", RunnerMain.command(shop), slower, 1.03);
        report("Catbell's Ant macros", List.of("sh", "-c", "ant clean all"), slower, 1.05);
    }

    private void report(String what, List<String> command, double slower, double limit)
            throws IOException, InterruptedException {
        int builds = shop.events().size();
        double took = Measuring.time(shop, command);
        if (shop.events().size() != builds + 1) {
            throw new IllegalStateException(what + " did not build the front end exactly once:\n" + shop.log());
        }
        String goal = limit == 0 ? "" : goal(format("at most %.2f×", limit), took <= slower * limit);
        row(what, format("%.2f s", took), format("%.3f× the slower lane", took / slower), goal);
    }

    private boolean fetchConcurrently() throws IOException, InterruptedException {
        Path tools = shop.write("../tools/package.json", "{}").getParent();
        return shop.launch(tools, List.of("npm", "install", "--offline=false", "--ignore-scripts", CONCURRENTLY))
                        .waitFor()
                == 0;
    }

    private double shell(String line) throws IOException, InterruptedException {
        return Measuring.time(shop, List.of("sh", "-c", line));
    }
}
