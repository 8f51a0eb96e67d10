package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Applications that embed Tomcat, as a jar with its libraries beside it. */
final class EmbeddedServer {
    static final String MAIN = "shop.Shop";

    private EmbeddedServer() {}

    /** Makes {@code shop.jar} and {@code lib} in a folder. Once started, it prints "ready". */
    static void build(Path folder) throws IOException {
        Path lib = Files.createDirectories(folder.resolve("lib"));
        List<String> jars = List.of("tomcat-embed-core.jar", "tomcat-annotations-api.jar");
        for (String jar : jars) {
            Files.copy(Windows.STAGE.resolve("embedded").resolve(jar), lib.resolve(jar));
        }
        Path source = Windows.write(folder.resolve("shop/Shop.java"), """
                package shop;
                public class Shop {
                    public static void main(String[] none) throws Exception {
                        var tomcat = new org.apache.catalina.startup.Tomcat();
                        tomcat.setBaseDir("work-" + ProcessHandle.current().pid());
                        tomcat.setPort(0);
                        tomcat.getConnector().setProperty("address", "127.0.0.1");
                        tomcat.addContext("", null);
                        tomcat.start();
                        System.out.println("ready");
                        Thread.currentThread().join();
                    }
                }
                """);
        Path manifest = Windows.write(
                folder.resolve("manifest.txt"),
                "Main-Class: " + MAIN + "\nClass-Path: lib/" + String.join(" lib/", jars) + "\n");
        run("javac", "-cp", lib.resolve(jars.get(0)).toString(), source.toString());
        run(
                "jar",
                "--create",
                "--file",
                folder.resolve("shop.jar").toString(),
                "--manifest",
                manifest.toString(),
                "-C",
                folder.toString(),
                "shop");
    }

    static Process start(WindowsUser user, Object... options) throws IOException {
        Path output = Files.createTempFile(user.folder(), "shop", ".txt");
        Process process = user.prepare(Stream.concat(Stream.of(Windows.JAVA), Stream.of(options))
                        .toArray())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        Windows.patiently().until(() -> Windows.read(output).contains("ready") || !process.isAlive());
        assertThat(process.isAlive()).as(Windows.read(output)).isTrue();
        return process;
    }

    private static void run(String tool, String... arguments) {
        assertThat(java.util.spi.ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
