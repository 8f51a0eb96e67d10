package dev.catbell.builder;

import dev.catbell.builder.cache.CacheFolder;
import dev.catbell.builder.discovery.BuildPlanner;
import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.nio.file.Path;
import java.util.Map;

/**
 * The parallel build: finds a project's lanes, and runs them side by side.
 *
 * <pre>{@code
 * Builder builder = new Builder(home, System.getenv());
 * BuildPlan plan = builder.plan(BuildRequest.of(folder));
 * BuildResult result = builder.start(plan, listener).await();
 * }</pre>
 *
 * <p>Both methods read files, so a window calls them off its own thread.
 */
public final class Builder {
    private final BuildHost host;
    private final Path stateFolder;
    private final Path cacheFolder;

    /**
     * Makes a builder.
     *
     * @param home keeps fingerprints, timings and locks, in {@code builds/}, and outputs in {@code build-cache/}
     * @param environment the variables that commands are found with and run in
     */
    public Builder(CatbellHome home, Map<String, String> environment) {
        this.host = BuildHost.current(environment);
        this.stateFolder = home.resolve("builds").toAbsolutePath();
        this.cacheFolder = home.resolve("build-cache").toAbsolutePath();
    }

    /**
     * Finds what to build, and changes nothing: this alone is a dry run. Plan again before each build.
     *
     * @throws CatbellException if there is nothing to build, or a project file is wrong
     */
    public BuildPlan plan(BuildRequest request) {
        return new BuildPlanner(host, stateFolder, cacheFolder, request).plan();
    }

    /** The folder of the project that a folder belongs to: {@link BuildPlan#root()}, without the work of planning. */
    public static Path rootOf(Path folder) {
        return BuildPlanner.rootOf(folder.toAbsolutePath().normalize());
    }

    /**
     * Starts a build and returns at once. Should the JVM shut down first, as on Ctrl-C, the build is cancelled.
     *
     * @throws CatbellException if this project is already being built
     */
    public BuildRun start(BuildPlan plan, BuildListener listener) {
        return BuildRun.start(plan, host, stateFolder, new CacheFolder(cacheFolder, plan.cacheBytes()), listener);
    }
}
