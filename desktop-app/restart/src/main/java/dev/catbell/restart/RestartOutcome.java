package dev.catbell.restart;

import dev.catbell.builder.run.BuildResult;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.common.notice.Notice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a build with a restart has ended.
 *
 * @param notes what else the user should know, such as why no server was found
 */
public record RestartOutcome(BuildResult build, List<Verdict> verdicts, List<String> notes) {
    /** Whether it is built, and no server is left behind. */
    public boolean succeeded() {
        return build.succeeded() && !verdicts.isEmpty() && verdicts.stream().allMatch(Verdict::fine);
    }

    /** Whether it has succeeded, and a node has answered that it runs the new files. */
    public boolean live() {
        return succeeded() && verdicts.stream().anyMatch(Verdict::live);
    }

    /** The sentences about the servers. */
    public List<String> sentences() {
        return Stream.concat(verdicts.stream().map(Verdict::message), notes.stream())
                .toList();
    }

    /** The one notice, unless a node has rung for the same news, or the user has cancelled and nothing is down. */
    public Optional<Notice> notice() {
        boolean cancelled = build.outcome() == BuildResult.Outcome.CANCELLED;
        if ((cancelled && verdicts.isEmpty())
                || (verdicts.size() == 1 && verdicts.get(0).rung() && build.succeeded())) {
            return Optional.empty();
        }
        String servers = String.join(" ", sentences());
        if (!build.succeeded()) {
            return Optional.of(new Notice(build.title(), (build.summary() + " " + servers).strip(), true));
        }
        String title = live() ? "Your change is live" : succeeded() ? "Built" : "Built, but not live";
        return Optional.of(new Notice(title, servers, !succeeded()));
    }

    /** A server's row for scripts and assistants. */
    public static JsonObject asJson(Verdict verdict) {
        return JsonObject.of("node", verdict.node())
                .and("outcome", verdict.kind())
                .and("live", verdict.live())
                .and("message", verdict.message())
                .andUnlessEmpty("trace", verdict.trace());
    }
}
