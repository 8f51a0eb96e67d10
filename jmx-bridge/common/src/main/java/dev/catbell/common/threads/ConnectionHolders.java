package dev.catbell.common.threads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The threads that hold database connections, as far as their stacks tell. No pool notes who has borrowed, so only a thread
 * inside a driver is known to hold one. The others are guesses, and are called so.
 *
 * @param holders the surest first
 */
public record ConnectionHolders(List<Holder> holders) {
    /** The activity of a thread that waits for a pool. */
    public static final String WAITS_FOR_POOL = "waiting for a database connection";

    private static final int MOST_TOLD = 3;
    private static final Pattern STATEMENT = Pattern.compile(
            "(?:org\\.(?:h2|hsqldb|postgresql|mariadb|sqlite|apache\\.(?:tomcat|commons|derby))|com\\.(?:zaxxer|mysql|sap|microsoft|ibm|mchange)|oracle|de\\.hybris)"
                    + "\\.[^(]*(?:Statement\\w*\\.execute\\w*|ResultSet\\w*\\.next|Connection\\w*\\.(?:commit|rollback))\\(");
    private static final Pattern TRANSACTION = Pattern.compile("org\\.springframework\\.transaction\\.[^(]*"
            + "\\.(?:invokeWithinTransaction|execute)\\(|de\\.hybris\\.platform\\.tx\\.Transaction\\.execute\\(");
    private static final Pattern CALLBACK = Pattern.compile("org\\.springframework\\.jdbc\\.core\\.JdbcTemplate\\.");
    private static final String BEGINS_TRANSACTION = "PlatformTransactionManager.getTransaction(";

    /**
     * Working threads with equal stacks.
     *
     * @param frame where they are, and {@code own} whether that is the application's code
     * @param place the same in words, with the activity
     * @param frames the innermost first
     */
    public record Threads(
            int count,
            List<String> names,
            String activity,
            String frame,
            boolean own,
            String place,
            List<String> frames) {}

    /** Why threads are taken for holders, the surest first. */
    public enum Sign {
        STATEMENT("inside a call of the driver"),
        NESTED("asking for a second one inside a transaction"),
        TRANSACTION("inside a transaction or a JDBC callback"),
        SAME_METHOD("in the method in which others wait for one"),
        AT_WORK("at work in the application's code, with no other sign");

        private final String words;

        Sign(String words) {
            this.words = words;
        }

        /** Such as "inside a call of the driver", or "a guess: …". */
        public String describe() {
            return (isGuess() ? "a guess: " : "") + words;
        }

        /** Whether the threads may well hold none. */
        public boolean isGuess() {
            return this != STATEMENT;
        }
    }

    /** Threads that hold a connection each, or may. */
    public record Holder(Threads threads, Sign sign) {
        /** Such as "export, sleeping in Export.run(Export.java:7) (a guess: …)". */
        public String describe() {
            return threads.names().get(0) + (threads.count() > 1 ? " and " + (threads.count() - 1) + " more" : "")
                    + ", " + threads.place() + " (" + sign.describe() + ")";
        }
    }

    /**
     * Finds them. Threads without any sign are named only where the others are too few.
     *
     * @param inUse how many connections are to be explained; 0 if that is not known
     */
    public static ConnectionHolders among(List<Threads> working, int inUse) {
        Set<String> borrowingMethods = working.stream()
                .filter(threads -> threads.own() && threads.activity().equals(WAITS_FOR_POOL))
                .map(threads -> threads.frame().substring(0, threads.frame().indexOf('(') + 1))
                .collect(Collectors.toSet());
        List<Holder> all = working.stream()
                .flatMap(threads -> signOf(threads, borrowingMethods).map(sign -> new Holder(threads, sign)).stream())
                .sorted(Comparator.comparing(Holder::sign)
                        .thenComparingInt(holder -> -holder.threads().count()))
                .toList();
        ConnectionHolders likely = new ConnectionHolders(
                all.stream().filter(holder -> holder.sign() != Sign.AT_WORK).toList());
        return likely.explained() >= Math.max(1, inUse) ? likely : new ConnectionHolders(all);
    }

    /** The first few, and what cannot be told, as sentences. */
    public String describe(int inUse, int poolsInUse) {
        String named = holders.stream().limit(MOST_TOLD).map(Holder::describe).collect(Collectors.joining("; "));
        String more = holders.size() > MOST_TOLD ? "; and others, which 'catbell threads --summary' lists" : "";
        String first = holders.isEmpty()
                ? ""
                : (holders.get(0).sign().isGuess() ? "Its connections may be held by " : "Connections are held by ")
                        + named + more + ". ";
        return (first + String.join(" ", doubts(inUse, poolsInUse))).strip();
    }

    /** What the stacks cannot tell, as sentences. */
    public List<String> doubts(int inUse, int poolsInUse) {
        List<String> doubts = new ArrayList<>();
        if (explained() < Math.max(1, inUse)) {
            doubts.add("Catbell cannot tell who holds "
                    + (explained() == 0 ? "them" : "the other " + (inUse - explained()))
                    + ": a thread may hold several, or they were never closed. The pool's leakDetectionThreshold or"
                    + " logAbandoned logs who took them.");
        }
        if (poolsInUse > 1 && !holders.isEmpty()) {
            doubts.add("A stack does not tell from which pool its connection came.");
        }
        return doubts;
    }

    private int explained() {
        return holders.stream()
                .filter(holder -> holder.sign() != Sign.AT_WORK)
                .mapToInt(holder -> holder.threads().count())
                .sum();
    }

    private static Optional<Sign> signOf(Threads threads, Set<String> borrowingMethods) {
        List<String> frames = threads.frames();
        if (threads.activity().endsWith(" connection")) {
            // Without that, it is the transaction's own first connection for which the thread waits.
            boolean begins = frames.stream().anyMatch(frame -> frame.contains(BEGINS_TRANSACTION));
            return begins && count(frames, TRANSACTION) > 1 ? Optional.of(Sign.NESTED) : Optional.empty();
        }
        if (count(frames, STATEMENT) > 0) {
            return Optional.of(Sign.STATEMENT);
        }
        if (count(frames, TRANSACTION) + count(frames, CALLBACK) > 0) {
            return Optional.of(Sign.TRANSACTION);
        }
        if (frames.stream()
                .anyMatch(frame ->
                        borrowingMethods.contains(frame.substring(0, frame.indexOf('(') + 1)) && frame.contains("("))) {
            return Optional.of(Sign.SAME_METHOD);
        }
        return threads.own() ? Optional.of(Sign.AT_WORK) : Optional.empty();
    }

    private static long count(List<String> frames, Pattern kind) {
        return frames.stream().filter(frame -> kind.matcher(frame).lookingAt()).count();
    }
}
