package dev.catbell.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.jspecify.annotations.Nullable;

/**
 * A stock Tomcat in a process and a temporary base of its own, on loopback. It ends with {@link #close}, or else with
 * the test's JVM.
 *
 * <pre>{@code
 * try (TestTomcat tomcat = TestTomcat.of(TOMCAT_10_1).listener("shop-1", "storefront").webapp("a", LOG4J).start()) {
 *     tomcat.mxbean(LoggingMXBean.class).setLevel("com.shop.cart", "DEBUG");
 *     tomcat.get("/a/log?message=hello");
 *     assertThat(tomcat.log("a")).contains("DEBUG com.shop.cart.CartService hello");
 * }
 * }</pre>
 */
public final class TestTomcat implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int POLL_MILLIS = 25;

    private final Distribution distribution;
    private final Path base;
    private final int port;
    private final int jmxPort;
    private final ServerProcess process;
    private final Thread cleanUp = new Thread(this::discard);
    private @Nullable HttpClient http;
    private @Nullable JMXConnector connector;

    TestTomcat(Distribution distribution, Path base, int port, int jmxPort, ServerProcess process) {
        this.distribution = distribution;
        this.base = base;
        this.port = port;
        this.jmxPort = jmxPort;
        this.process = process;
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Begins to describe a Tomcat. */
    public static TomcatBuilder of(Distribution distribution) {
        return new TomcatBuilder(distribution);
    }

    /** Starts the process and returns at once, so that several can start side by side. */
    public TestTomcat launch() {
        connector = null;
        process.launch();
        return this;
    }

    /** Waits until start-up has ended, well or badly. */
    public TestTomcat awaitStarted() {
        awaitConsole("Server startup in");
        return this;
    }

    /** Starts the process and waits until start-up has ended. */
    public TestTomcat start() {
        return launch().awaitStarted();
    }

    /** Stops the server in an orderly way, and waits for its exit. */
    public void stop() {
        process.stop();
    }

    /** Stops the server and starts it again, on the same ports. */
    public TestTomcat restart() {
        stop();
        return start();
    }

    /** Ends the process as {@code kill -9} does. */
    public void kill() {
        process.kill();
    }

    /** Suspends the process: it accepts connections and answers none. */
    public void freeze() {
        process.signal("STOP");
    }

    /** Lets a frozen process go on. */
    public void thaw() {
        process.signal("CONT");
    }

    /** Waits for the process to end by itself, and gives its status. */
    public int awaitExit() {
        return ServerProcess.awaitExit(process.current());
    }

    /** The current or last process. */
    public ProcessHandle process() {
        return process.current().toHandle();
    }

    /** The server's {@code catalina.base}. */
    public Path base() {
        return base;
    }

    /** The server's {@code CATBELL_HOME}. */
    public Path catbellHome() {
        return Path.of(process.variable("CATBELL_HOME"));
    }

    /** The HTTP port. */
    public int port() {
        return port;
    }

    /** The port of {@link TomcatBuilder#remoteJmx}. */
    public int jmxPort() {
        return jmxPort;
    }

    /** What the current or last process has printed. */
    public String console() {
        return process.console();
    }

    /** Waits until the process has printed a text. */
    public void awaitConsole(String text) {
        await("'" + text + "'", () -> console().contains(text));
    }

    /** The log file of a logging {@link TestWebapp}. */
    public String log(String webapp) {
        return Folders.read(base.resolve("logs/" + webapp + ".log"));
    }

    /** Rewrites a text file below the base. */
    public void edit(String file, UnaryOperator<String> edit) {
        Folders.write(base.resolve(file), edit.apply(Folders.read(base.resolve(file))));
    }

    /** Lets {@link TestWebapp#GATED} start. */
    public void openGate() {
        Folders.write(base.resolve("gate"), "");
    }

    /** Makes {@link TestWebapp#GATED} wait again at its next start. */
    public void closeGate() {
        Folders.delete(base.resolve("gate"));
    }

    /** Puts a webapp in place. A running server deploys it within a second or two. */
    public void deploy(String name, TestWebapp webapp) {
        Path draft = base.resolve("temp").resolve(name);
        webapp.writeTo(draft, distribution);
        Folders.move(draft, base.resolve("webapps").resolve(name));
    }

    /** Takes a webapp away. A running server undeploys it within a second or two. */
    public void undeploy(String name) {
        Folders.move(base.resolve("webapps").resolve(name), base.resolve("temp/undeployed-" + UUID.randomUUID()));
    }

    /** Calls {@code reload}, {@code stop} or {@code start} on a webapp, through {@link #jmx}, and waits for it. */
    public void manage(String name, String operation) {
        try {
            ObjectName module = new ObjectName(
                    "Catalina:j2eeType=WebModule,J2EEApplication=none,J2EEServer=none,name=//localhost/" + name);
            jmx().invoke(module, operation, null, null);
        } catch (IOException | JMException e) {
            throw new IllegalStateException("Could not " + operation + " " + name, e);
        }
    }

    /** The address of a path on this server. */
    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    /** Sends a GET request. */
    public HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(uri(path)));
    }

    /** Sends any request. */
    public HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http().send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Waits for the file in which the current process announces its local connector, and reads it. */
    public Properties announcement() {
        await("the announcement", () -> findAnnouncement().isPresent());
        return findAnnouncement().orElseThrow();
    }

    /** A plain JMX connection: to the JDK's remote JMX if that is open, and otherwise to the local connector. */
    public synchronized MBeanServerConnection jmx() {
        try {
            if (connector == null) {
                connector = connect();
            }
            return connector.getMBeanServerConnection();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A proxy for one of Catbell's MXBeans, good until the process ends. */
    public <T> T mxbean(Class<T> type) {
        try {
            return JMX.newMXBeanProxy(
                    jmx(),
                    new ObjectName("catbell", "type", type.getSimpleName().replace("MXBean", "")),
                    type);
        } catch (JMException e) {
            throw new IllegalArgumentException(type.getName(), e);
        }
    }

    /** Kills the process and deletes the base. */
    @Override
    public void close() {
        discard();
        Runtime.getRuntime().removeShutdownHook(cleanUp);
    }

    private void discard() {
        process.kill();
        Folders.delete(base);
    }

    private synchronized HttpClient http() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .build();
        }
        return http;
    }

    @SuppressWarnings("BanJNDI") // The registry is that of the server which this object started.
    private JMXConnector connect() throws IOException {
        Map<String, Object> options = new HashMap<>(Map.of("jmx.remote.x.client.connection.check.period", 0L));
        if (jmxPort != 0) {
            return JMXConnectorFactory.connect(
                    new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + jmxPort + "/jmxrmi"), options);
        }
        Properties announcement = announcement();
        options.put(JMXConnector.CREDENTIALS, new String[] {"catbell", announcement.getProperty("token")});
        return JMXConnectorFactory.connect(new JMXServiceURL(announcement.getProperty("url")), options);
    }

    private Optional<Properties> findAnnouncement() {
        Path folder = catbellHome().resolve("run");
        List<Path> files = Files.isDirectory(folder) ? Kit.children(folder) : List.of();
        return files.stream()
                .filter(file -> file.toString().endsWith(".node"))
                .map(TestTomcat::properties)
                .filter(values -> Long.toString(process().pid()).equals(values.getProperty("pid")))
                .findFirst();
    }

    private static Properties properties(Path file) {
        Properties values = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
            return values;
        } catch (IOException anotherNodeHasStopped) {
            return new Properties();
        }
    }

    private void await(String what, BooleanSupplier condition) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean alive = process.isAlive();
            if (condition.getAsBoolean()) {
                return;
            }
            if (!alive || System.nanoTime() - end > 0) {
                throw new IllegalStateException("Waited in vain for " + what + ". The server printed:\n" + console());
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        }
    }
}
