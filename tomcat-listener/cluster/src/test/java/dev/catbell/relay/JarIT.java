package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.RelayFixture;
import dev.catbell.testkit.Forwarder;
import dev.catbell.testkit.Jars;
import java.io.IOException;
import java.io.NotSerializableException;
import java.lang.reflect.Method;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The jar as a guest in a server. */
class JarIT extends RelayFixture {
    private static final String JGROUPS = "dev.catbell.relay.shaded.jgroups.";

    private final Path jar = Jars.holding(JGROUPS + "JChannel");

    @Test
    void everyFileHasANameOfItsOwnAndTheContractIsNotAmongThem() throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            assertThat(file.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
                    .allMatch(name -> name.matches("(dev/catbell/relay/|catbell-jg-|META-INF/).*"));
        }
    }

    @Test
    void noSystemPropertyOfAnotherJGroupsIsRead() throws IOException {
        // A constant's text follows its length, which is below a space for all but the longest names.
        assertThat(classesWith("[\\x00-\\x2d]jgroups\\.(?!version[^.]|codename)[a-z]"))
                .isEmpty();
        assertThat(classesWith(JGROUPS + "bind_addr")).isNotEmpty();
    }

    @Test
    void aSerializedObjectIsNeverRead() throws Exception {
        assertThat(classesWith("java/io/ObjectInputStream"))
                .containsExactlyInAnyOrder(
                        "dev/catbell/relay/RefusingObjectInput.class", JGROUPS.replace('.', '/') + "util/Util.class");

        Class<?> util = Class.forName(JGROUPS + "util.Util");
        Object bytes = util.getMethod("objectToByteBuffer", Object.class).invoke(null, new ArrayList<>(List.of("x")));
        Method read = util.getMethod("objectFromByteBuffer", byte[].class);
        assertThatThrownBy(() -> read.invoke(null, bytes)).cause().isInstanceOf(NotSerializableException.class);
    }

    @Test
    @Tag("matrix")
    void itWorksBehindAnotherJGroupsAndLeavesNoThreadOrPort() throws Exception {
        URLClassLoader loader = closing(loaderWithAnotherJGroupsFirst());
        FakeHost a = host("a");
        FakeHost b = host("b");
        Forwarder toB = before(b);
        a.with("relayHosts", addresses(a, b)).join(loader);
        b.with("relayHosts", addresses(a, b)).join(loader);
        awaitTogether(a, b);
        assertThat(loader.loadClass("org.jgroups.Version").getField("major").getShort(null))
                .isEqualTo((short) 4);
        assertThat(threadsOf(loader))
                .isNotEmpty()
                .allMatch(thread -> thread.isDaemon() && thread.getName().startsWith("catbell-relay-"));

        toB.stall();
        assertThatThrownBy(() -> a.relay().forward(a.idOf("b"), "x".repeat(4 << 20), 500))
                .hasMessageContaining("No answer");
        a.close();
        Thread.currentThread().interrupt();
        b.close();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(threadsOf(loader)).isEmpty();
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), a.port).close())
                .isInstanceOf(ConnectException.class);
    }

    private URLClassLoader loaderWithAnotherJGroupsFirst() throws IOException {
        ClassLoader contractOnly = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return name.startsWith("dev.catbell.api.") ? Class.forName(name) : super.findClass(name);
            }
        };
        URL[] jars = {
            Path.of(System.getProperty("other.jgroups")).toUri().toURL(),
            jar.toUri().toURL()
        };
        return new URLClassLoader(jars, contractOnly);
    }

    private static List<Thread> threadsOf(ClassLoader loader) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> loader.equals(thread.getContextClassLoader()))
                .toList();
    }

    private List<String> classesWith(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        List<String> names = new ArrayList<>();
        try (JarFile file = new JarFile(jar.toFile())) {
            for (JarEntry entry : Collections.list(file.entries())) {
                if (entry.getName().endsWith(".class")
                        && pattern.matcher(new String(file.getInputStream(entry).readAllBytes(), ISO_8859_1))
                                .find()) {
                    names.add(entry.getName());
                }
            }
        }
        return names;
    }
}
