package dev.catbell.gui.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.Catbell;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.process.SystemFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file by which the desktop starts Catbell in the tray at login. Its presence is the setting, so that the desktop's
 * own list of start-up programs and Catbell always agree.
 */
public final class LoginItem {
    /** Where it is {@value #IN_TRAY}, Catbell starts without showing its window. */
    public static final String START_VARIABLE = "CATBELL_START";

    /** See {@link #START_VARIABLE}. */
    public static final String IN_TRAY = "tray";

    private final Path file;
    private final String content;
    private final Path launcher;

    /** For this installation on this system. */
    public static LoginItem of(Catbell catbell) {
        return new LoginItem(
                System.getProperty("os.name"),
                catbell.variables(),
                launcherOf(catbell.distribution().share()));
    }

    LoginItem(String system, Map<String, String> variables, Path launcher) {
        this.launcher = launcher;
        String userHome = variables.getOrDefault("HOME", System.getProperty("user.home"));
        Map<String, String> passed = new TreeMap<>(Map.of(START_VARIABLE, IN_TRAY));
        // A login session does not read the shell's profile, where these may be set.
        Stream.of("CATBELL_HOME", "JAVA_HOME")
                .filter(variables::containsKey)
                .forEach(name -> passed.put(name, variables.get(name)));
        passed.computeIfPresent(
                "CATBELL_HOME",
                (name, typed) -> CatbellHome.of(variables).root().toString());
        SystemFamily family = SystemFamily.named(system);
        if (family == SystemFamily.WINDOWS) {
            file = Path.of(
                    variables.getOrDefault("APPDATA", userHome),
                    "Microsoft",
                    "Windows",
                    "Start Menu",
                    "Programs",
                    "Startup",
                    "Catbell.cmd");
            content = batchFile(passed, launcher);
        } else if (family == SystemFamily.MAC) {
            file = Path.of(userHome, "Library", "LaunchAgents", "dev.catbell.app.plist");
            content = launchAgent(passed, launcher);
        } else {
            String config = variables.getOrDefault("XDG_CONFIG_HOME", "");
            file = (config.isBlank() ? Path.of(userHome, ".config") : Path.of(config))
                    .resolve("autostart/catbell.desktop");
            content = desktopEntry(passed, launcher);
        }
    }

    /** Whether Catbell starts at login. A Linux desktop turns an entry off by a line in it. */
    boolean isEnabled() {
        return Files.exists(file)
                && TextFile.read(file, 1)
                        .text()
                        .lines()
                        .noneMatch(line -> line.strip().matches("Hidden *= *true|X-GNOME-Autostart-enabled *= *false"));
    }

    /**
     * Writes or removes the file.
     *
     * @throws CatbellException if that fails
     */
    void setEnabled(boolean enabled) {
        try {
            if (!enabled) {
                Files.deleteIfExists(file);
            } else if (Files.isRegularFile(launcher)) {
                AtomicFiles.write(file, content.getBytes(UTF_8));
            } else {
                throw new CatbellException(launcher + " is missing, so nothing could start Catbell. Install it again.");
            }
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    /** The installed program, the checkout's launcher, whose builds come and go, or the script beside {@code lib}. */
    static Path launcherOf(Path share) {
        String installed = System.getProperty("jpackage.app-path");
        if (installed != null) {
            return Path.of(installed);
        }
        Path app = share.toAbsolutePath().resolve("../..").normalize();
        Path parent = app.resolve("..").normalize();
        String script = SystemFamily.WINDOWS.isCurrent() ? "catbell.cmd" : "catbell";
        if (parent.endsWith(".builds")) {
            return parent.resolveSibling(script);
        }
        // The Windows installer's, which opens no console.
        Path program = parent.resolve("Catbell.exe");
        return Files.isRegularFile(program) ? program : app.resolve(script);
    }

    private static String desktopEntry(Map<String, String> variables, Path launcher) {
        String command = Stream.concat(
                        variables.entrySet().stream().map(Object::toString), Stream.of(launcher.toString()))
                .map(LoginItem::desktopArgument)
                .collect(Collectors.joining(" "));
        return """
                [Desktop Entry]
                Type=Application
                Name=Catbell
                Comment=Rings when a server is ready
                Exec=env %s
                Terminal=false
                """.formatted(command);
    }

    /** The specification escapes twice: once within quotes, and once more as a value of the file. */
    private static String desktopArgument(String word) {
        return '"'
                + word.replaceAll("[\"`$\\\\]", "\\\\$0")
                        .replace("\\", "\\\\")
                        .replace("%", "%%")
                        .replace("\n", "\\n")
                + '"';
    }

    private static String launchAgent(Map<String, String> variables, Path launcher) {
        String environment = variables.entrySet().stream()
                .map(variable ->
                        "<key>" + variable.getKey() + "</key><string>" + xml(variable.getValue()) + "</string>")
                .collect(Collectors.joining());
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <plist version="1.0"><dict>
                  <key>Label</key><string>dev.catbell.app</string>
                  <key>ProgramArguments</key><array><string>%s</string></array>
                  <key>EnvironmentVariables</key><dict>%s</dict>
                  <key>RunAtLoad</key><true/>
                </dict></plist>
                """.formatted(xml(launcher.toString()), environment);
    }

    private static String xml(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String batchFile(Map<String, String> variables, Path launcher) {
        // Code page 65001 makes the interpreter read the lines after it as UTF-8.
        List<String> lines = new ArrayList<>(List.of("@echo off", "chcp 65001 > nul"));
        variables.forEach((name, value) -> lines.add("set \"" + name + "=" + value + "\""));
        lines.add("start \"\" /min \"" + launcher + "\"");
        return String.join("\r\n", lines).replace("%", "%%") + "\r\n";
    }
}
