package dev.catbell.common.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.catbell.common.secrets.Secrets;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The end of a process that did not stop. It has a cause only where a file or the kernel gives evidence.
 *
 * @param detail whole sentences: the cause or that none is known, and how things stood at the last sign of life
 */
public record SuddenEnd(String title, String detail) {
    /** How the detail begins where nothing tells the cause. */
    public static final String NO_CAUSE = "Nothing that it left tells why.";

    private static final int LOOKED_AT = 1 << 20;
    private static final int LONGEST_QUOTE = 200;
    private static final int MEGABYTE = 1 << 20;

    /** The JVM writes these after the last sign of life, and a file system's clock may be coarse. */
    private static final long CLOCK_SLACK_MILLIS = 60_000;

    private static final Pattern TERMINATING =
            Pattern.compile("(?m)^(?:Terminating|Aborting) due to (java\\.lang\\.OutOfMemoryError.*)$");
    private static final Pattern CRASH = Pattern.compile(
            "(?m)^# +((?:SIG[A-Z]+|EXCEPTION_[A-Z_]+)\\b|There is insufficient memory.*|fatal error.*)");

    /**
     * Looks for evidence on the machine where the process ran.
     *
     * @param killsNow the count of memory kills in the process's control group; -1 if that is gone or not at hand
     */
    public static SuddenEnd of(LastSign sign, long killsNow) {
        List<String> sentences = new ArrayList<>();
        quote(sign.output(), sign.outputBytes(), TERMINATING)
                .ifPresent(error ->
                        sentences.add("The JVM ended itself after " + error + ", as " + sign.output() + " says."));
        for (String file : sign.crashFiles()) {
            if (isFresh(file, sign)) {
                sentences.add("The JVM crashed"
                        + quote(file, 0, CRASH).map(line -> " (" + line + ")").orElse("") + ", and wrote " + file
                        + ".");
            }
        }
        if (killsNow > sign.kills()) {
            sentences.add(
                    "The kernel has killed a process of its container for lack of memory since its last sign of life.");
        }
        if (isFresh(sign.heapDump(), sign)) {
            sentences.add("It had run out of memory, and wrote the heap dump " + sign.heapDump() + ".");
        }
        if (sentences.isEmpty()) {
            sentences.add(NO_CAUSE);
            if (sign.exitsOnOutOfMemory()) {
                sentences.add(
                        new File(sign.output()).canRead()
                                ? "It ran with ExitOnOutOfMemoryError. Its output has no word of that, unless a later start has overwritten it."
                                : "It ran with ExitOnOutOfMemoryError, which speaks on standard output only, so look there.");
            }
        }
        if (sign.containerLimit() > 0) {
            sentences.add("Its container last used " + sign.containerUsed() / MEGABYTE + " of "
                    + sign.containerLimit() / MEGABYTE + " MB.");
        }
        if (!sign.inFlight().isEmpty()) {
            sentences.add("In flight: " + String.join("; ", sign.inFlight()) + ".");
        }
        return new SuddenEnd(
                sign.phase() == LastSign.Phase.STOPPING
                        ? "The process ended before it had finished stopping"
                        : "The process ended without stopping",
                String.join(" ", sentences));
    }

    private static boolean isFresh(String file, LastSign sign) {
        return !file.isEmpty() && new File(file).lastModified() > sign.time() - CLOCK_SLACK_MILLIS;
    }

    private static Optional<String> quote(String file, long offset, Pattern wanted) {
        if (!new File(file).isFile()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            in.skipNBytes(offset);
            Matcher found = wanted.matcher(new String(in.readNBytes(LOOKED_AT), ISO_8859_1));
            if (!found.find()) {
                return Optional.empty();
            }
            String masked = Secrets.maskInside(found.group(1).strip());
            return Optional.of(masked.substring(0, Math.min(LONGEST_QUOTE, masked.length())));
        } catch (IOException replacedOrHidden) {
            return Optional.empty();
        }
    }
}
