package dev.catbell.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.TextFile;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The streams of a command. Results go to {@code out}; warnings, progress and errors go to {@code err}.
 *
 * @param console where a person can be asked; null in a script
 */
public record Terminal(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        @Nullable Console console) implements Page {
    private static final int MAX_INPUT = 1 << 20;

    /** This process's streams. Without a console they are UTF-8, as JSON must be. */
    public static Terminal ofThisProcess() {
        Console console = personsConsole();
        Charset charset = console == null ? UTF_8 : console.charset();
        return new Terminal(
                System.in,
                new StandardOutput(new FileOutputStream(FileDescriptor.out), charset),
                new PrintWriter(new OutputStreamWriter(System.err, charset), true),
                console);
    }

    /** Java 22 to 24 give a console to scripts too, and tell them apart by a method that Java 17 lacks. */
    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console personsConsole() {
        Console console = System.console();
        try {
            return console != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? console
                    : null;
        } catch (ReflectiveOperationException olderJava) {
            return console;
        }
    }

    @Override
    public void say(String text) {
        out.println(PrintableText.of(text));
    }

    @Override
    public void warn(String text) {
        out.flush();
        err.println(PrintableText.of(text));
        err.flush();
    }

    @Override
    public void hint(String text) {
        if (console != null) {
            warn(text);
        }
    }

    @Override
    public void print(String text) {
        out.print(PrintableText.of(text));
    }

    /** Writes out what is left, and tells whether every result has arrived. If not, the user is told why. */
    public boolean finish() {
        flush();
        if (!out.checkError()) {
            return true;
        }
        String reason = out instanceof StandardOutput standard ? standard.failure() : "";
        // A reader that has seen enough, as head does, needs no explanation.
        if (!reason.contains("Broken pipe")) {
            warn("Standard output cannot be written" + (reason.isEmpty() ? "" : " (" + reason + ")")
                    + ", so the result is incomplete. Check the disk or the program that it goes to.");
        }
        return false;
    }

    public void flush() {
        out.flush();
        err.flush();
    }

    /** Asks before a write to a protected environment, and returns only after a yes. */
    public boolean confirmProtected(String environment, String what) {
        if (console == null) {
            throw new CatbellException("The environment '" + environment
                    + "' is protected, so nothing was changed. Confirm the write with --yes.");
        }
        String answer = console.readLine("'%s' is protected. %s? [y/N] ", environment, PrintableText.of(what));
        if (answer == null || !answer.strip().matches("(?i)y(es)?")) {
            throw new CatbellException("Nothing was changed.");
        }
        return true;
    }

    /** A secret: typed without an echo, or else all of standard input without its last line end. */
    public String readSecret(String prompt) {
        if (console != null) {
            return new String(requireNonNullElse(console.readPassword("%s: ", prompt), new char[0]));
        }
        try {
            byte[] bytes = in.readNBytes(MAX_INPUT + 1);
            if (bytes.length > MAX_INPUT) {
                throw new CatbellException("Standard input is larger than the limit of 1 MB. Check what is piped in.");
            }
            return TextFile.decode(bytes).text().replaceFirst("\\r?\\n\\z", "");
        } catch (IOException e) {
            throw new CatbellException("Standard input cannot be read: " + e.getMessage(), e);
        }
    }
}
