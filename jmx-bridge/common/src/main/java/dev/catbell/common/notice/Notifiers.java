package dev.catbell.common.notice;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The notifiers of a machine. Each runs in a process of its own, so that none can hang or crash its caller. */
public final class Notifiers {
    private static final String APPLICATION = "Catbell";
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    private final Programs programs;
    private final boolean windows;
    private final boolean mac;

    /** The notifiers that these environment variables lead to, through {@code PATH} and {@code DISPLAY}. */
    public Notifiers(Map<String, String> environment) {
        this(environment, System.getProperty("os.name"));
    }

    Notifiers(Map<String, String> environment, String system) {
        windows = system.startsWith("Windows");
        mac = system.startsWith("Mac");
        programs = new Programs(environment, windows);
    }

    /** The first that works of {@link #growl}, {@link #system} and {@link #tray}. */
    public Notifier auto() {
        return growl().or(system()).or(tray());
    }

    /** Growl, through {@code growlnotify}. */
    public Notifier growl() {
        return notice -> programs.run(windows ? growlForWindows(notice) : growlForMac(notice), Map.of());
    }

    /** {@code osascript} on macOS, and {@code notify-send} elsewhere. */
    public Notifier system() {
        return notice -> programs.run(mac ? osascript(notice) : notifySend(notice), Map.of());
    }

    /** A balloon on Java's system tray. */
    public Notifier tray() {
        return notice -> (windows || mac || programs.hasVariable("DISPLAY")) && TrayProcess.show(notice, programs);
    }

    /**
     * A program of the user's. It gets the title and the message as its last two arguments, and {@code CATBELL_RESULT}
     * as {@code success} or {@code failure}. No shell is involved.
     *
     * @param commandLine words separated by spaces; quotes keep a word with spaces together
     */
    public Notifier command(String commandLine) {
        List<String> words = WORD.matcher(commandLine)
                .results()
                .map(word -> requireNonNullElse(word.group(1), requireNonNullElse(word.group(2), word.group())))
                .toList();
        return notice -> {
            List<String> command = new ArrayList<>(words);
            command.add(notice.title());
            command.add(notice.message());
            return !words.isEmpty()
                    && programs.run(command, Map.of("CATBELL_RESULT", notice.failure() ? "failure" : "success"));
        };
    }

    private static List<String> growlForWindows(Notice notice) {
        // A message that began with a slash would be read as an option.
        String message = notice.message().startsWith("/") ? " " + notice.message() : notice.message();
        return List.of(
                "growlnotify",
                "/a:" + APPLICATION,
                "/r:Server",
                "/n:Server",
                "/s:" + notice.failure(),
                "/t:" + notice.title(),
                message);
    }

    private static List<String> growlForMac(Notice notice) {
        List<String> command = new ArrayList<>(List.of("growlnotify", "-n", APPLICATION, "-m", notice.message()));
        if (notice.failure()) {
            command.add("-s");
        }
        command.addAll(List.of("--", notice.title()));
        return command;
    }

    private static List<String> osascript(Notice notice) {
        return List.of(
                "osascript",
                "-e",
                "on run argv",
                "-e",
                "display notification (item 2 of argv) with title (item 1 of argv)",
                "-e",
                "end run",
                "--",
                notice.title(),
                notice.message());
    }

    private static List<String> notifySend(Notice notice) {
        // The body is markup, and notify-send expands backslashes in it.
        String body = notice.message()
                .replace("\\", "\\\\")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return List.of(
                "notify-send",
                "--app-name=" + APPLICATION,
                "--urgency=" + (notice.failure() ? "critical" : "normal"),
                "--icon=" + (notice.failure() ? "dialog-error" : "dialog-information"),
                "--",
                notice.title(),
                body);
    }
}
