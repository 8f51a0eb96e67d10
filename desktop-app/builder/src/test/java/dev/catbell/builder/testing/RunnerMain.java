package dev.catbell.builder.testing;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.common.files.CatbellHome;
import java.nio.file.Path;
import java.util.List;

/** The runner as a process of its own: builds a folder with a Catbell home, and prints the summary. */
public final class RunnerMain {
    private RunnerMain() {}

    public static void main(String[] arguments) {
        Builder builder = new Builder(new CatbellHome(Path.of(arguments[0])), System.getenv());
        BuildRun run = builder.start(builder.plan(BuildRequest.of(Path.of(arguments[1]))), new BuildListener() {
            @Override
            public void finished(BuildResult result) {
                System.out.println(result.summary());
            }
        });
        System.exit(run.await().succeeded() ? 0 : 1);
    }

    public static List<String> command(TestProject shop) {
        return TestProject.javaCommand(
                List.of(),
                RunnerMain.class,
                shop.home().root().toString(),
                shop.root().toString());
    }
}
