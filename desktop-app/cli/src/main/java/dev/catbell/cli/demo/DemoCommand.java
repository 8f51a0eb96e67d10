package dev.catbell.cli.demo;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.client.Session;
import dev.catbell.client.launch.Demo;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code catbell demo}. */
@Command(description = "Start three real Tomcats with a demo shop, and open the window.")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration LONGEST_START = Duration.ofMinutes(5);

    private final CommandContext context;

    @Option(names = "--cloud", description = "As in the cloud: only the backoffice node is reachable, over HTTP.")
    boolean cloud;

    @Option(names = "--no-window", description = "Only print the commands to try.")
    boolean noWindow;

    public DemoCommand(CommandContext context) {
        this.context = context;
    }

    @Override
    public Integer call() throws InterruptedException {
        Demo demo = context.catbell().demo().orElseThrow(() -> new CatbellException("This installation has no demo."));
        context.terminal().warn("Starting three Tomcats with the demo shop...");
        try (Demo.Running running = demo.start(context.catbell(), cloud)) {
            if (!noWindow && showedWindow(running)) {
                return ExitStatus.DONE;
            }
            try (Session session = context.catbell().open(running.environment(), running.secret())) {
                Target nodes = new Target(List.of(), running.nodes(), LONGEST_START);
                ReadyWait.Outcome outcome = session.readyWait(nodes).await(Set.of(), views -> {});
                if (!outcome.ready()) {
                    throw new CatbellException(outcome.message() + " The servers' logs are in "
                            + context.catbell().home().resolve("demo") + ".");
                }
                context.terminal().say(outcome.message());
            }
            running.hints().forEach(context.terminal()::say);
            context.terminal().say("Press Ctrl-C to stop the demo.");
            context.terminal().flush();
            // The demo's own shutdown hook stops the servers.
            new CountDownLatch(1).await();
            return ExitStatus.DONE;
        }
    }

    private boolean showedWindow(Demo.Running running) {
        try {
            return context.window().open(context.catbell(), running);
        } catch (CatbellException noDisplay) {
            context.terminal().warn("The window cannot open here, so the demo runs without it.");
            return false;
        }
    }
}
