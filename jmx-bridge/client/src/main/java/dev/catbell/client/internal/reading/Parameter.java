package dev.catbell.client.internal.reading;

import dev.catbell.common.logging.LogLevel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One parameter of a reading. Each face makes its own form of it: an option on the command line, an input of an MCP tool.
 *
 * @param option such as {@code --since}; a label such as {@code KEY} for an argument; empty where no command takes it
 * @param input its name in a tool; empty where no tool takes it
 * @param fallback its value where it is left out; null for none
 * @param <T> the type of its value
 */
public record Parameter<T>(
        Kind<T> kind,
        String option,
        String help,
        String input,
        String inputHelp,
        @Nullable T fallback) {
    /** The words that narrow a listing. */
    public static final Parameter<String> FILTER = words("Show only what has all these words, in any letter case.");

    /** The length of a tool's listing. */
    public static final Parameter<Long> LIMIT =
            number("limit", "The most entries to list.", 1, 200).or(40L).toolOnly();

    /** Narrows a tool's listing to what the nodes disagree on. */
    public static final Parameter<Boolean> DIFFERING =
            flag("onlyDiffering", "Only what differs between the nodes.").toolOnly();

    /** Where an export goes. The command line also takes it as {@code -o}. */
    public static final Parameter<Path> OUTPUT = file("output", "Write to this file instead of standard output.");

    /** The name under which the one who asks makes changes. A face sets it where it matters. */
    public static final Parameter<String> CALLER = text("", "", "").or("").inCodeOnly();

    /** What is asked of a parameter's value. */
    public enum Form {
        FLAG,
        TEXT,
        /** Any number of arguments, which are joined by spaces. */
        WORDS,
        NUMBER,
        DURATION,
        LEVEL,
        FILE
    }

    /**
     * A parameter's values.
     *
     * @param label stands for the value in a command's help
     * @param least the bounds of a number
     * @param alone what the option means without a value; null if it needs one
     * @param <T> their type
     */
    public record Kind<T>(
            Form form,
            Class<T> type,
            String label,
            long least,
            long most,
            @Nullable T alone) {
        private Kind(Form form, Class<T> type, String label) {
            this(form, type, label, 0, 0, null);
        }
    }

    public static Parameter<Boolean> flag(String name, String help) {
        return named(new Kind<>(Form.FLAG, Boolean.class, ""), name, help).or(false);
    }

    public static Parameter<String> text(String name, String label, String help) {
        return named(new Kind<>(Form.TEXT, String.class, label), name, help);
    }

    public static Parameter<Long> number(String name, String help, long least, long most) {
        return named(new Kind<>(Form.NUMBER, Long.class, "NUMBER", least, most, null), name, help);
    }

    public static Parameter<Duration> duration(String name, String help) {
        return named(new Kind<>(Form.DURATION, Duration.class, "DURATION"), name, help);
    }

    /** {@code --level}, which lets every level through unless it is given. */
    public static Parameter<LogLevel> level(String help) {
        return named(new Kind<>(Form.LEVEL, LogLevel.class, "LEVEL"), "level", help)
                .or(LogLevel.ALL);
    }

    /** A file on the user's machine, which no assistant may name. */
    public static Parameter<Path> file(String name, String help) {
        return named(new Kind<>(Form.FILE, Path.class, "FILE"), name, help).commandOnly();
    }

    /** The words of a filter. */
    public static Parameter<String> words(String help) {
        return new Parameter<>(
                new Kind<>(Form.WORDS, String.class, "FILTER"),
                "FILTER",
                help,
                "filter",
                "Only what has all these words, in any letter case.",
                "");
    }

    /** One argument that a command needs. */
    public static Parameter<String> argument(String label, String help) {
        return new Parameter<>(
                new Kind<>(Form.TEXT, String.class, label), label, help, label.toLowerCase(Locale.ROOT), help, null);
    }

    /** The same, with a value for where it is left out. */
    public Parameter<T> or(T value) {
        return new Parameter<>(kind, option, help, input, inputHelp, value);
    }

    /** The same, as an option whose value may be left out. */
    public Parameter<T> aloneMeaning(T value) {
        Kind<T> lenient = new Kind<>(kind.form(), kind.type(), kind.label(), kind.least(), kind.most(), value);
        return new Parameter<>(lenient, option, help, input, inputHelp, fallback);
    }

    /** The same, with other words for an assistant. */
    public Parameter<T> inTools(String otherHelp) {
        return new Parameter<>(kind, option, help, input, otherHelp, fallback);
    }

    public Parameter<T> commandOnly() {
        return new Parameter<>(kind, option, help, "", "", fallback);
    }

    public Parameter<T> toolOnly() {
        return new Parameter<>(kind, "", "", input, inputHelp, fallback);
    }

    /** The same, for the window and the report alone. */
    public Parameter<T> inCodeOnly() {
        return new Parameter<>(kind, "", help, "", "", fallback);
    }

    /** Whether a command takes it without an option's name before it. */
    public boolean positional() {
        return !option.isEmpty() && !option.startsWith("--");
    }

    private static <T> Parameter<T> named(Kind<T> kind, String name, String help) {
        return new Parameter<>(kind, "--" + name, help, name, help, null);
    }
}
