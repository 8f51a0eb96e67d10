package dev.catbell.common.notice;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.common.process.SystemFamily;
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
        this(ProcessLauncher.with(environment), SystemFamily.current());
    }

    Notifiers(ProcessLauncher launcher, SystemFamily system) {
        windows = system == SystemFamily.WINDOWS;
        mac = system == SystemFamily.MAC;
        programs = new Programs(launcher);
    }

    /** The first that works of {@link #growl}, {@link #system} and {@link #tray}. */
    public Notifier auto() {
        return growl().or(system()).or(tray());
    }

    /** Growl, through {@code growlnotify}. */
    public Notifier growl() {
        return windows ? this::growlForWindows : this::growlForMac;
    }

    /** {@code osascript} on macOS, and {@code notify-send} elsewhere. */
    public Notifier system() {
        return mac ? this::osascript : this::notifySend;
    }

    /** A balloon on Java's system tray. */
    public Notifier tray() {
        return notice -> (windows || mac || programs.hasVariable("DISPLAY")) && TrayProcess.show(notice, programs);
    }

    /**
     * A program of the user's. It gets the title and the message as its last two arguments, and {@code CATBELL_RESULT}
     * as {@code success} or {@code failure}. For a batch file, what {@code cmd} would act on is replaced.
     *
     * @param commandLine words separated by spaces; quotes keep a word with spaces together
     */
    public Notifier command(String commandLine) {
        List<String> words = WORD.matcher(commandLine)
                .results()
                .map(word -> requireNonNullElse(word.group(1), requireNonNullElse(word.group(2), word.group())))
                .toList();
        return notice -> !words.isEmpty() && programs.run(words, List.of(notice.title(), notice.message()), notice);
    }

    private boolean growlForWindows(Notice notice) {
        // A message that began with a slash would be read as an option.
        String message = notice.message().startsWith("/") ? " " + notice.message() : notice.message();
        return programs.run(
                List.of("growlnotify", "/a:" + APPLICATION, "/r:Server", "/n:Server", "/s:" + notice.failure()),
                List.of("/t:" + notice.title(), message),
                notice);
    }

    private boolean growlForMac(Notice notice) {
        List<String> texts = new ArrayList<>(List.of("-m", notice.message()));
        if (notice.failure()) {
            texts.add("-s");
        }
        texts.addAll(List.of("--", notice.title()));
        return programs.run(List.of("growlnotify", "-n", APPLICATION), texts, notice);
    }

    /** Without the permission to notify, it shows nothing and still succeeds. The beep needs no permission. */
    private boolean osascript(Notice notice) {
        return programs.run(
                List.of(
                        "osascript",
                        "-e",
                        "on run argv",
                        "-e",
                        "display notification (item 2 of argv) with title (item 1 of argv)",
                        "-e",
                        notice.failure() ? "beep 2" : "beep",
                        "-e",
                        "end run",
                        "--"),
                List.of(notice.title(), notice.message()),
                notice);
    }

    private boolean notifySend(Notice notice) {
        // The body is markup, and notify-send expands backslashes in it.
        String body = notice.message()
                .replace("\\", "\\\\")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return programs.run(
                List.of(
                        "notify-send",
                        "--app-name=" + APPLICATION,
                        "--urgency=" + (notice.failure() ? "critical" : "normal"),
                        "--icon=" + (notice.failure() ? "dialog-error" : "dialog-information"),
                        "--"),
                List.of(notice.title(), body),
                notice);
    }
}
