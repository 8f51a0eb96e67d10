package dev.catbell.acceptance.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** A stock Tomcat for Windows, on loopback, whose page shows a system property and logs a line at the level FINE. */
final class WindowsTomcat implements AutoCloseable {
    final Path base;
    private final int port;
    private Process process;

    WindowsTomcat() throws IOException {
        base = Windows.unzip("tomcat-windows-x64.zip", Windows.folder("tomcat"), "webapps/.*");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(
                serverXml(),
                Files.readString(serverXml())
                        .replace("port=\"8005\"", "port=\"-1\"")
                        .replace("port=\"8080\"", "address=\"127.0.0.1\" port=\"" + port + "\""));
        Files.createDirectories(base.resolve("logs"));
        Windows.write(base.resolve("webapps/ROOT/index.jsp"), """
                <%@ page contentType="text/plain;charset=UTF-8" session="false" %><%
                java.util.logging.Logger.getLogger("shop").fine("a fine line");
                out.print(System.getProperty("shop.value"));
                %>""");
        Windows.write(
                base.resolve("bin/setenv.bat"), "set CATALINA_OPTS=-Dshop.value=first -XX:TieredStopAtLevel=1\r\n");
    }

    Path serverXml() {
        return base.resolve("conf/server.xml");
    }

    Path listener() {
        return base.resolve("lib/catbell-listener.jar");
    }

    /** Starts it with its own batch file, and returns at once. */
    WindowsTomcat start(WindowsUser user) throws IOException {
        process = user.with("CATALINA_HOME", base)
                .prepare("cmd", "/d", "/c", ".\\catalina.bat", "run")
                .directory(base.resolve("bin").toFile())
                .redirectErrorStream(true)
                .redirectOutput(base.resolve("logs/console.txt").toFile())
                .start();
        return this;
    }

    long pid() {
        return process.descendants()
                .filter(child -> child.info().command().orElse("").endsWith("java.exe"))
                .findFirst()
                .orElseThrow()
                .pid();
    }

    String console() throws IOException {
        return Windows.read(base.resolve("logs/console.txt"));
    }

    String page() throws IOException {
        try (InputStream page =
                URI.create("http://127.0.0.1:" + port + "/").toURL().openStream()) {
            return new String(page.readAllBytes(), UTF_8);
        }
    }

    void awaitPage() {
        Windows.patiently().until(() -> !page().isEmpty());
    }

    void stop() {
        if (process != null) {
            Windows.end(process);
        }
    }

    @Override
    public void close() {
        stop();
    }
}
