package dev.catbell.client.threads;

import dev.catbell.api.threads.BusyThread;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.api.threads.Deadlock;
import dev.catbell.api.threads.FoldedStack;
import dev.catbell.api.threads.LockHolder;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.common.text.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words for a summary of threads, the same in every face and in the report. */
public final class ThreadSummaryText {

    private static final int MOST_NAMED = 3;
    private static final int MOST_STACKS = 20;
    private static final int MOST_FRAMES = 12;
    private static final int NOTABLE_PERCENT = 2;

    private ThreadSummaryText() {}

    /** Such as "84 threads: 12 working, 72 idle". */
    public static String tally(ThreadSummary summary) {
        return summary.threads() + " threads: " + (summary.threads() - summary.idle()) + " working, " + summary.idle()
                + " idle";
    }

    /** One line for each thread of a deadlock. */
    public static List<String> lines(Deadlock deadlock) {
        return deadlock.cycle().stream()
                .map(wait -> wait.thread() + " waits for " + wait.owner() + " "
                        + wait.place().where() + " (" + wait.lock() + ")")
                .toList();
    }

    /** A few of some threads by name, such as "a, b, c and 12 more". */
    public static String some(List<String> names, int count) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (count > MOST_NAMED ? " and " + (count - MOST_NAMED) + " more" : "");
    }

    /** A place without its package and file, for a narrow column: "Cart.total:42, sleeping". */
    public static String briefly(CodePlace place) {
        String frame = place.frame().replaceFirst("^(?:[^.(]*\\.)*?([^.(]*\\.[^.(]*)\\([^:]*(:\\d+)?\\)$", "$1$2");
        return (frame.isEmpty() ? "" : frame + ", ") + place.activity();
    }

    /** What follows the number of a lock's waiters: " in FRAME", or ", 3 of them in FRAME". */
    public static String whereWaiting(LockHolder holder) {
        return (holder.waitingThere() == holder.waiting() ? " " : ", " + holder.waitingThere() + " of them ")
                + holder.waitersPlace().where();
    }

    /** The threads that use enough of a core to be worth a line. */
    public static List<BusyThread> notablyBusy(ThreadSummary summary) {
        return summary.busiest().stream()
                .filter(thread -> thread.percent() >= NOTABLE_PERCENT)
                .toList();
    }

    /** The whole summary, with the commonest stacks cut short and the idle threads only counted. */
    public static String text(ThreadSummary summary) {
        List<String> lines = new ArrayList<>(List.of(tally(summary) + "."));
        for (Deadlock deadlock : summary.deadlocks()) {
            section(lines, "DEADLOCK", lines(deadlock));
        }
        section(
                lines,
                "Who blocks whom",
                summary.blockers().stream().flatMap(ThreadSummaryText::lines).toList());
        section(
                lines,
                "Busiest, in percent of one core over " + Durations.formatMillis(summary.measuredMillis()),
                notablyBusy(summary).stream()
                        .map(busy -> String.format(Locale.ROOT, "%3d%%  ", busy.percent()) + busy.thread() + ", "
                                + busy.place().describe())
                        .toList());
        List<FoldedStack> working =
                summary.stacks().stream().filter(stack -> !stack.idle()).toList();
        for (FoldedStack stack : working.subList(0, Math.min(MOST_STACKS, working.size()))) {
            section(
                    lines,
                    stack.count()
                            + (stack.count() == 1 ? " thread " : " threads ")
                            + stack.place().describe(),
                    lines(stack));
        }
        if (working.size() > MOST_STACKS) {
            lines.add("");
            lines.add((working.size() - MOST_STACKS) + " rarer stacks are left out. The thread dump has them all.");
        }
        return String.join("\n", lines);
    }

    private static Stream<String> lines(LockHolder holder) {
        return Stream.of(
                holder.thread() + " holds " + holder.lock() + ", and is "
                        + holder.place().describe(),
                "  " + holder.waiting() + (holder.waiting() == 1 ? " waits" : " wait") + " for it"
                        + whereWaiting(holder) + ": " + some(holder.waiters(), holder.waiting()));
    }

    /** The frames down to the application's own, without the middle of a long way there. */
    private static List<String> lines(FoldedStack stack) {
        List<String> frames = stack.frames();
        int own = frames.indexOf(stack.place().frame());
        int end = Math.min(frames.size(), Math.max(own + 3, MOST_FRAMES / 2));
        int skipped = end > MOST_FRAMES + 1 ? end - MOST_FRAMES : 0;
        List<String> lines = new ArrayList<>(List.of(some(stack.threads(), stack.count())));
        for (int index = 0; index < end; index++) {
            if (index < MOST_FRAMES / 2 || index >= MOST_FRAMES / 2 + skipped) {
                lines.add("  at " + frames.get(index));
            } else if (index == MOST_FRAMES / 2) {
                lines.add("  … " + skipped + " frames");
            }
        }
        return lines;
    }

    private static void section(List<String> lines, String heading, List<String> content) {
        if (!content.isEmpty()) {
            lines.add("");
            lines.add(heading);
            content.forEach(line -> lines.add("  " + line));
        }
    }
}
