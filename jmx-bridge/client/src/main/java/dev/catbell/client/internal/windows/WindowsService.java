package dev.catbell.client.internal.windows;

import static com.sun.jna.platform.win32.WinReg.HKEY_LOCAL_MACHINE;

import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.W32Service;
import com.sun.jna.platform.win32.W32ServiceManager;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.Winsvc;
import dev.catbell.common.process.ProcessIds;
import dev.catbell.common.process.SystemFamily;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Tomcat that is registered as a Windows service, by its own {@code service.bat} or installer, or by SAP Commerce's wrapper.
 *
 * @param account as the registry spells it
 * @param base its {@code catalina.base}
 */
public record WindowsService(String name, String account, Path base) {
    private static final String SERVICES = "SYSTEM\\CurrentControlSet\\Services";
    private static final String PROCRUN = "SOFTWARE\\Apache Software Foundation\\Procrun 2.0\\";

    /** The system's own accounts have other names in each language, and the same security identifiers. */
    private static final Map<String, String> WELL_KNOWN =
            Map.of("localsystem", "S-1-5-18", "localservice", "S-1-5-19", "networkservice", "S-1-5-20");

    /** Those of this machine, running or not. None on other systems. */
    public static List<WindowsService> all() {
        try {
            return !SystemFamily.WINDOWS.isCurrent()
                    ? List.of()
                    : Stream.of(Advapi32Util.registryGetKeys(HKEY_LOCAL_MACHINE, SERVICES))
                            .flatMap(name -> read(name).stream())
                            .toList();
        } catch (Win32Exception | LinkageError hidden) {
            return List.of();
        }
    }

    /** The process of its JVM, if it runs. */
    public Optional<Long> pid() {
        try (W32ServiceManager manager = new W32ServiceManager(Winsvc.SC_MANAGER_CONNECT);
                W32Service service = manager.openService(name, Winsvc.SERVICE_QUERY_STATUS)) {
            long own = Integer.toUnsignedLong(service.queryStatus().dwProcessId);
            // A wrapper starts the JVM as its child, and Tomcat's own program holds it.
            return ProcessIds.find(own)
                    .filter(process -> own != 0)
                    .map(process -> process.children()
                            .filter(child -> Files.exists(base.resolve("conf/wrapper.conf")))
                            .findFirst()
                            .orElse(process)
                            .pid());
        } catch (Win32Exception hidden) {
            return Optional.empty();
        }
    }

    /** The name under which Windows looks its account up. */
    public String lookUpName() {
        String sid = WELL_KNOWN.get(account.replaceFirst("(?i)^(NT AUTHORITY|\\.)\\\\", "")
                .replace(" ", "")
                .toLowerCase(Locale.ROOT));
        return sid != null ? Advapi32Util.getAccountBySid(sid).fqn : account.replaceFirst("^\\.\\\\", "");
    }

    /** The {@code catalina.base} of a service with this command, if it is a Tomcat. */
    static Optional<Path> baseOf(String command, List<String> javaOptions) {
        Stream<String> named = Stream.of("-Dcatalina.base=", "-Dcatalina.home=")
                .flatMap(flag -> javaOptions.stream()
                        .filter(option -> option.startsWith(flag))
                        .map(option -> option.substring(flag.length())));
        Stream<String> guessed = command.contains("//RS//")
                // The program's path may have spaces and no quotes.
                ? Stream.of(command.replaceFirst("(?i)^\"?(.*)\\\\bin\\\\[^\\\\]*\\.exe.*", "$1"))
                : CommandLineWords.of(command).texts().stream()
                        .filter(word -> word.endsWith("wrapper.conf"))
                        .map(file -> file + "/../..");
        return Stream.concat(named, guessed)
                .flatMap(folder -> path(folder).stream())
                .filter(folder -> Files.isDirectory(folder.resolve("conf")))
                .filter(folder -> !Files.notExists(folder.resolve("conf/server.xml")))
                .findFirst();
    }

    private static Optional<WindowsService> read(String name) {
        String key = SERVICES + "\\" + name;
        String command = String.valueOf(value(key, "ImagePath", 0).orElse(""));
        if (!command.contains("//RS//") && !command.contains("wrapper.conf")) {
            return Optional.empty();
        }
        List<String> options = Stream.of(WinNT.KEY_WOW64_32KEY, WinNT.KEY_WOW64_64KEY)
                .flatMap(view -> value(PROCRUN + name + "\\Parameters\\Java", "Options", view).stream())
                .flatMap(value -> value instanceof String[] lines ? Stream.of(lines) : Stream.empty())
                .toList();
        String account = String.valueOf(value(key, "ObjectName", 0).orElse("LocalSystem"));
        return baseOf(command, options).map(base -> new WindowsService(name, account, base));
    }

    private static Optional<Object> value(String key, String name, int view) {
        try {
            return Optional.ofNullable(Advapi32Util.registryGetValues(HKEY_LOCAL_MACHINE, key, view)
                    .get(name));
        } catch (RuntimeException missingHiddenOrOfAnOddType) {
            return Optional.empty();
        }
    }

    private static Optional<Path> path(String text) {
        try {
            return Optional.of(Path.of(text.replace("\"", "")).normalize()).filter(Path::isAbsolute);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
