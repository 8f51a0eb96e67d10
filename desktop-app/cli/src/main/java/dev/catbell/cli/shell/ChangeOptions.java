package dev.catbell.cli.shell;

import dev.catbell.client.changes.Term;
import dev.catbell.client.internal.reading.UsageException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that makes a change. */
public final class ChangeOptions extends WriteOptions {
    @Option(
            names = "--for",
            paramLabel = "DURATION",
            description =
                    "End after this long, such as 15m. Unless the command says otherwise, the default is until the node restarts.")
    @Nullable
    Duration duration;

    @Option(names = "--keep", description = "Keep it until it is undone, across restarts.")
    boolean keep;

    /** Makes the change a timed one, unless the user has said how long it lasts. */
    public void timeByDefault(Duration byDefault) {
        if (duration == null && !keep) {
            duration = byDefault;
        }
    }

    Term term() {
        if (duration != null && keep) {
            throw new UsageException("A change is either timed or kept. Give --for or --keep, not both.");
        }
        if (duration != null) {
            return Term.of(duration);
        }
        return keep ? Term.KEPT : Term.UNTIL_RESTART;
    }
}
