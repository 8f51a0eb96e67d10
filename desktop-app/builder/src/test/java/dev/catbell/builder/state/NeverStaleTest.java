package dev.catbell.builder.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.NodeTools;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes a workspace at random, and compares each build with a forced one in a copy that gets the same changes. */
@Tag("matrix")
class NeverStaleTest extends ProjectTestBase {
    private static final long SEED = Long.getLong("build.seed", 7);
    private static final int STEPS = Integer.getInteger("build.steps", 20);
    private static final List<String> OUTPUTS = List.of("packages/lib/dist", "public");

    private final Random random = new Random(SEED);

    @Test
    void afterEachChangeTheOutputsAreThoseOfAForcedBuild(@TempDir Path scratch) throws Exception {
        TestProject copy = new TestProject(scratch);
        create(shop);
        create(copy);
        Set<LaneState> states = new HashSet<>();
        List<String> history = new ArrayList<>();

        for (int step = 0; step < STEPS; step++) {
            String change = step == 0 ? "true" : anyChange() + "; " + anyChange();
            String flavour = String.valueOf(random.nextInt(5) / 4);
            history.add(change + " with VITE_FLAVOUR=" + flavour);
            for (TestProject project : List.of(shop, copy)) {
                project.shell(change);
                project.environment().put("VITE_FLAVOUR", flavour);
            }
            FinishedBuild built = shop.build().assertSucceeded();
            copy.shell("rm -rf " + String.join(" ", OUTPUTS));
            copy.build(copy.request().withForce(true)).assertSucceeded();

            built.result().lanes().forEach(lane -> states.add(lane.state()));
            assertThat(outputs(shop))
                    .as("Seed %d:%n%s%n%s", SEED, String.join("\n", history), built.text())
                    .isEqualTo(outputs(copy));
        }
        assertThat(states).contains(LaneState.SUCCEEDED, LaneState.RESTORED, LaneState.UP_TO_DATE);
    }

    // Few values, so that earlier states come back, and with them the cache.
    private String anyChange() {
        int value = random.nextInt(2);
        String name = random.nextBoolean() ? "tax" : "fee";
        return switch (random.nextInt(10)) {
            case 0, 1 -> "echo 'export const %1$s = %2$d;' > packages/lib/src/%1$s.ts".formatted(name, value);
            case 2 -> "echo %d > packages/app/pages/%s.txt".formatted(value, name);
            case 3 -> "rm -f packages/app/pages/%s.txt".formatted(name);
            case 4 -> "echo %d > %s".formatted(value, random.nextBoolean() ? ".env.local" : "shared/colour.txt");
            case 5 -> "rm -rf " + OUTPUTS.get(value);
            case 6 -> "rm -f " + (value == 0 ? "packages/lib/dist/" + name + ".js" : "public/app.txt");
            default ->
                "git add -A && git commit -q --allow-empty -m edit && git checkout -q "
                        + (value == 0 ? "main" : "feature");
        };
    }

    private static void create(TestProject project) throws Exception {
        project.searchFirst(NodeTools.install("bundlers").resolve(".bin"));
        project.environment().put("HOME", project.path("../home").toString());
        project.json("package.json", "{'private': true, 'workspaces': ['packages/*']}");
        project.write(".gitignore", "node_modules\ndist\npublic\n.env.local\n*.tsbuildinfo\n");
        project.write(".env.local", "0");
        project.write("shared/colour.txt", "0");
        project.json("packages/lib/package.json", "{'name': 'lib', 'scripts': {'build': 'tsc'}}");
        project.json(
                "packages/lib/tsconfig.json",
                "{'include': ['src'], 'compilerOptions': {'incremental': true, 'rootDir': 'src',"
                        + " 'outDir': 'dist', 'lib': ['es5'], 'types': [], 'skipLibCheck': true}}");
        List.of("tax", "fee")
                .forEach(name -> project.write("packages/lib/src/" + name + ".ts", "export const " + name + " = 0;\n"));
        project.json(
                "packages/app/package.json",
                "{'name': 'app', 'scripts': {'build': 'node build.js'}, 'dependencies': {'lib': '*'}}");
        project.write("packages/app/pages/home.txt", "home");
        project.write("packages/app/build.js", """
                const fs = require('fs'), outDir = '../../public';
                fs.rmSync(outDir, {recursive: true, force: true});
                fs.cpSync('pages', outDir, {recursive: true});
                fs.writeFileSync(outDir + '/app.txt', [
                  require('lib/dist/tax').tax, require('lib/dist/fee').fee, process.env.VITE_FLAVOUR,
                  fs.readFileSync('../../.env.local'), fs.readFileSync('../../shared/colour.txt')].join());
                """);
        project.shell(
                "npm install && git init -q -b main && git config user.name shop && git config user.email shop@example.org"
                        + " && git add -A && git commit -qm first && git branch feature");
    }

    private static String outputs(TestProject project) throws Exception {
        return project.shell("find " + String.join(" ", OUTPUTS) + " -type f -exec cksum {} + | sort -k 3");
    }
}
