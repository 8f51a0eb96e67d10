package dev.catbell.acceptance.restart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.client.attach.internal.ProcFolder;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.GradleInstallation;
import dev.catbell.testkit.Ports;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A project that answers one price over HTTP, the user who edits it, and the servers that they start by hand. */
public final class EditedShop implements AutoCloseable {
    /** In place of a price: what does not compile, and what fails as it starts. */
    static final String BROKEN = "no such thing";

    static final String FAILING = "fail()";

    private static final String BOOT = "3.5.16";
    private static final String OWNER = "EDITED_SHOP";

    private final Path folder;
    private final Path root;
    private final Shell user;
    private final int port = Ports.free();
    private final Map<String, String> variables = new HashMap<>();
    private Function<String, String> source = EditedShop::servlet;
    private String sourceFile = "src/main/java/shop/PriceService.java";
    private String contextPath = "/shop";

    public EditedShop(Path folder) throws IOException {
        this.folder = folder.toRealPath();
        root = Files.createDirectories(this.folder.resolve("my shop"));
        script(
                this.folder.resolve("bin/notify-send"),
                "echo \"$*\" | tr -d '\\n' >> '" + this.folder + "/rings'; echo >> '" + this.folder + "/rings'");
        user = new Shell(this.folder.resolve("home"));
        with("CATBELL_HOME", user.home().toString());
        with("PATH", this.folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        with("JAVA_HOME", System.getProperty("java.home"));
        with("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        with(OWNER, this.folder.toString());
    }

    static String servlet(String price) {
        return """
                package shop;
                import jakarta.servlet.http.*;
                @jakarta.servlet.annotation.WebServlet(value = "/price", loadOnStartup = 1)
                public class PriceService extends HttpServlet {
                    private final int price = %s;
                    static int fail() { throw new IllegalStateException("no price list"); }
                    @Override protected void doGet(HttpServletRequest request, HttpServletResponse reply) throws java.io.IOException {
                        reply.getWriter().print(price + System.getProperty("currency", ""));
                    }
                }
                """.formatted(price);
    }

    private static String application(String price) {
        return """
                package shop;
                import org.springframework.web.bind.annotation.*;
                @org.springframework.boot.autoconfigure.SpringBootApplication @RestController
                public class PriceService {
                    private final int price = %s;
                    static int fail() { throw new IllegalStateException("no price list"); }
                    @GetMapping("/price") String price(@org.springframework.beans.factory.annotation.Value("${currency:}") String currency) {
                        return price + currency;
                    }
                    public static void main(String[] arguments) { org.springframework.boot.SpringApplication.run(PriceService.class, arguments); }
                }
                """.formatted(price);
    }

    EditedShop mavenWar() {
        write("src/main/webapp/shop.css", "red");
        write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
                  <packaging>war</packaging>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  <dependencies><dependency><groupId>org.apache.tomcat</groupId><artifactId>tomcat-servlet-api</artifactId>
                    <version>10.1.59</version><scope>provided</scope></dependency></dependencies>
                  <build><finalName>shop</finalName><plugins>
                    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
                    <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version></plugin>
                  </plugins></build>
                </project>""");
        return edit("1");
    }

    public EditedShop mavenBoot() {
        write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion>
                  <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>%s</version><relativePath/></parent>
                  <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
                  <dependencies><dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-web</artifactId></dependency></dependencies>
                  <build><finalName>shop</finalName><plugins>
                    <plugin><groupId>org.springframework.boot</groupId><artifactId>spring-boot-maven-plugin</artifactId></plugin>
                  </plugins></build>
                </project>""".formatted(BOOT));
        return boot();
    }

    EditedShop gradleBoot() throws InterruptedException {
        Optional<Path> gradle = GradleInstallation.program();
        assumeTrue(gradle.isPresent(), GradleInstallation.MISSING);
        GradleInstallation.variables().forEach(this::with);
        script(root.resolve("gradlew"), "exec '" + gradle.get() + "' \"$@\"");
        write("gradle.properties", GradleInstallation.PROPERTIES);
        write("settings.gradle", "pluginManagement { repositories { mavenCentral() } }\nrootProject.name = 'shop'");
        write("build.gradle", """
                plugins { id 'java'; id 'org.springframework.boot' version '%1$s' }
                repositories { mavenCentral() }
                dependencies { implementation 'org.springframework.boot:spring-boot-starter-web:%1$s' }
                """.formatted(BOOT));
        return boot();
    }

    /** Has {@link #edit} write another file. */
    EditedShop editing(String file, Function<String, String> text) {
        sourceFile = file;
        source = text;
        return edit("1");
    }

    public EditedShop edit(String price) {
        write(sourceFile, source.apply(price));
        return this;
    }

    EditedShop with(String variable, String value) {
        variables.put(variable, value);
        user.with(variable, value);
        return this;
    }

    Path write(String file, String text) {
        return Folders.write(root.resolve(file), text);
    }

    static Path script(Path file, String text) {
        assertThat(Folders.write(file, "#!/bin/sh\n" + text + "\n").toFile().setExecutable(true))
                .isTrue();
        return file;
    }

    public Path root() {
        return root;
    }

    public Shell user() {
        return user;
    }

    int port() {
        return port;
    }

    /** Starts a command as its user would, with further variables that Catbell does not have. */
    public Process launch(Map<String, String> own, List<String> command) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("console").toFile());
        process.environment().clear();
        process.environment().putAll(variables);
        process.environment().putAll(own);
        return process.start();
    }

    /** A {@code java} line for a server that starts soon. */
    public List<String> java(String... words) {
        List<String> line = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder));
        line.addAll(List.of(words));
        return line;
    }

    public String agent() {
        return user.catbell().attacher().agentOption();
    }

    /** Runs {@code build --restart}, and gives it with the notices that came meanwhile. */
    Restarted restart(String... options) {
        Folders.write(folder.resolve("rings"), "");
        Shell.Run run = user.run(
                "build --restart "
                        + String.join(
                                " ",
                                Stream.concat(Stream.of(options), Stream.of("--"))
                                        .toList()),
                root);
        return new Restarted(run.status(), run.all(), folder.resolve("rings"));
    }

    record Restarted(int status, String text, Path ringFile) {
        List<String> rings() {
            return Folders.read(ringFile).lines().toList();
        }

        Restarted assertLive(String how) {
            assertThat(status).as(text).isZero();
            assertThat(text).contains(how);
            assertThat(rings()).as(text).singleElement().asString().contains("Your change is live");
            return this;
        }

        void assertFailed(String... words) {
            assertThat(status).as(text).isOne();
            assertThat(text).contains(words);
            assertThat(rings()).as(text).hasSize(1);
        }
    }

    /** Waits until the server that was launched is ready, and has rung for that. */
    void awaitStart() {
        user.ok("wait --timeout 3m");
        await().atMost(Shell.PATIENCE)
                .until(() -> !Folders.read(folder.resolve("rings")).isEmpty());
    }

    public String price() {
        return get("/price");
    }

    /** The body, or "down". */
    String get(String path) {
        try (InputStream in = URI.create("http://127.0.0.1:" + port + contextPath + path)
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            return "down";
        }
    }

    public long pid() {
        return new LocalNodes(user.catbell().home()).running().get(0).pid();
    }

    /** Ends what has been started from this folder, by hand or by Catbell. Each such process has its variable. */
    @Override
    public void close() {
        List<ProcessHandle> own = ProcessHandle.allProcesses()
                .filter(process -> folder.toString()
                        .equals(new ProcFolder(process.pid()).environment().get(OWNER)))
                .toList();
        own.forEach(ProcessHandle::destroyForcibly);
        await().atMost(Shell.PATIENCE)
                .until(() -> own.stream().allMatch(process -> new ProcFolder(process.pid()).hasExited()));
    }

    private EditedShop boot() {
        contextPath = "";
        write(
                "src/main/resources/application.properties",
                "spring.application.name=shop\nserver.address=127.0.0.1\nserver.port=" + port + "\n");
        return editing(sourceFile, EditedShop::application);
    }
}
