package dev.catbell.builder.node;

import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Chooses the Grunt tasks that build a package and then end. The Gruntfile is read and never run, because a dry run
 * must run nothing. Where the text does not show what a task does, no task is chosen.
 */
public final class Gruntfile {
    private static final String DEFAULT = "default";
    private static final int DEEPEST_ALIAS = 50;
    private static final int MOST_TASKS = 10_000;

    private static final String STRING = "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|`[^`]*+`";
    private static final String NAME = "[\"'`]([\\w:.-]++)[\"'`]";
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(" + STRING + ")|//.*+|/\\*(?s:.*?)\\*/|(?m:^[ \\t]*+#.*+)");
    private static final Pattern QUOTED_NAME = Pattern.compile(NAME);
    private static final Pattern REGISTRATION = Pattern.compile(
            "register(?:Multi)?Task[\\s(]++" + NAME + "\\s*+,\\s*+(?:(?:" + STRING + ")\\s*+,(?!\\s*+\\))\\s*+)?");
    private static final Pattern TASK_LIST =
            Pattern.compile("(?:\\[(?:[\\s,]++|" + NAME + ")*+]|" + NAME + ")(?!\\s*+[.+])");
    private static final Pattern FUNCTION =
            Pattern.compile("function\\b|async\\b|\\([^)]*+\\)\\s*+[=-]>|\\w*+\\s*+[=-]>");

    private static final Pattern WATCHER =
            Pattern.compile("(?<![A-Za-z])watch|Watch|chokidar|browserSync|nodemon|dev-server|(?i:keepalive)");
    private static final Pattern RUNS_OTHER_TASKS = Pattern.compile("(?:concurrent|parallel)(?::.*)?");
    private static final Pattern WATCHES_IF_TOLD = Pattern.compile("(?:connect|webpack|browserify|karma)(?::.*)?");
    private static final Pattern TOLD_TO_WATCH = Pattern.compile("(?i)(?:watch|keepalive)[\"']?\\s*+:\\s*+true");

    private final String source;

    /** What follows each task's name and description in its registration, up to the next registration. */
    private final Map<String, String> definitions = new HashMap<>();

    Gruntfile(String text) {
        source = STRING_OR_COMMENT
                .matcher(text)
                .replaceAll(found -> found.group(1) == null ? " " : Matcher.quoteReplacement(found.group(1)));
        List<MatchResult> found = REGISTRATION.matcher(source).results().toList();
        for (int i = 0; i < found.size(); i++) {
            int end = i + 1 < found.size() ? found.get(i + 1).start() : source.length();
            definitions.put(found.get(i).group(1), source.substring(found.get(i).end(), end));
        }
    }

    public static Optional<Gruntfile> in(Path folder) {
        return Folders.list(folder).stream()
                .filter(file ->
                        Folders.name(file).matches("(?i)Gruntfile\\.(?:c?js|coffee)") && Files.isRegularFile(file))
                .findFirst()
                .map(file -> new Gruntfile(TextFile.read(file, 4).text()));
    }

    /** Grunt's arguments for a build: the task {@code build} if it ends, and otherwise {@link #defaultTasks()}. */
    public Optional<List<String>> buildTasks() {
        return endsByItself("build")
                ? Optional.of(List.of("build"))
                : defaultTasks().or(() -> withoutWatchers("build"));
    }

    /** Grunt's arguments for the default task: none if it ends, and otherwise its parts that do. */
    public Optional<List<String>> defaultTasks() {
        if (endsByItself(DEFAULT)) {
            return Optional.of(List.of());
        }
        return withoutWatchers(DEFAULT).or(this::acceleratorTasks);
    }

    /** Whether a task is known to run one that watches. */
    boolean watches(String task) {
        return expand(task)
                .filter(parts -> parts.stream().anyMatch(Gruntfile::isWatcher))
                .isPresent();
    }

    private boolean endsByItself(String task) {
        return definitions.containsKey(task) && expand(task).isPresent() && !watches(task);
    }

    private Optional<List<String>> withoutWatchers(String task) {
        return Optional.of(task)
                .filter(definitions::containsKey)
                .flatMap(this::expand)
                .map(parts -> parts.stream().filter(part -> !isWatcher(part)).toList())
                .filter(parts -> !parts.isEmpty());
    }

    // Teams often turn the accelerator's default task into "watch" alone, and leave its two tasks configured.
    private Optional<List<String>> acceleratorTasks() {
        List<String> configured = Stream.of("less", "sync")
                .filter(task -> Pattern.compile("\\b" + task + "[\"']?\\s*+:\\s*+\\{")
                        .matcher(source)
                        .find())
                .toList();
        boolean onlyWatches = watches(DEFAULT) && withoutWatchers(DEFAULT).isEmpty();
        return onlyWatches && configured.contains("less") ? Optional.of(configured) : Optional.empty();
    }

    /** The tasks that a task stands for, with every alias replaced; nothing if one of them might secretly watch. */
    private Optional<List<String>> expand(String task) {
        List<String> parts = new ArrayList<>();
        return expand(task, 0, new HashMap<>(), parts) ? Optional.of(parts) : Optional.empty();
    }

    private boolean expand(String task, int depth, Map<String, Integer> visits, List<String> parts) {
        if (depth > DEEPEST_ALIAS || visits.merge(task, 1, Integer::sum) > MOST_TASKS) {
            return false;
        }
        String definition = definitions.get(task);
        if (definition == null) {
            parts.add(task);
            return !(RUNS_OTHER_TASKS.matcher(task).matches()
                            && WATCHER.matcher(source).find())
                    && !(WATCHES_IF_TOLD.matcher(task).matches()
                            && TOLD_TO_WATCH.matcher(source).find());
        }
        Matcher list = TASK_LIST.matcher(definition);
        if (list.lookingAt()) {
            return namesIn(list.group()).allMatch(part -> expand(part, depth + 1, visits, parts));
        }
        parts.add(task);
        if (!FUNCTION.matcher(definition).lookingAt()) {
            return !WATCHER.matcher(source).find();
        }
        // A function can start any task that it names.
        List<String> started = new ArrayList<>();
        return isWatcher(task)
                || (!WATCHER.matcher(definition).find()
                        && namesIn(definition)
                                .filter(name -> !name.equals(task))
                                .allMatch(name -> expand(name, depth + 1, visits, started))
                        && started.stream().noneMatch(Gruntfile::isWatcher));
    }

    private static Stream<String> namesIn(String code) {
        return QUOTED_NAME.matcher(code).results().map(found -> found.group(1));
    }

    private static boolean isWatcher(String task) {
        return WATCHER.matcher(task).find();
    }
}
