package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.listener.host.DiagnosticCommands;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.sql.hook.JdbcHook;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.management.JMException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/** The copy of {@link JdbcHook} that drivers see, and the JVM's leave to rewrite classes. */
record InstalledHook(Class<?> type, Instrumentation instrumentation) {
    static final String NAME = "dev.catbell.jdbc.Hook1";
    static final String INTERNAL_NAME = NAME.replace('.', '/');

    private static final String OPTION = "-XX:+EnableDynamicAgentLoading";

    /**
     * Installs it unless it is there. A listener that an agent has loaded uses that one's leave; any other has the JVM load the
     * copy as an agent.
     *
     * @throws CatbellException with the remedy, if the JVM refuses
     */
    static InstalledHook install() {
        Instrumentation leave = InstalledHook.class.getClassLoader() instanceof Supplier<?> agent
                        && agent.get() instanceof Instrumentation given
                        && given.isRetransformClassesSupported()
                ? given
                : null;
        Optional<Class<?>> present = Reflect.find(NAME, null);
        if (present.isEmpty() || (leave == null && leaveIn(present.get()) == null)) {
            load(leave, present.isEmpty());
        }
        Class<?> type = Reflect.find(NAME, null).orElseThrow(() -> refusal("It loaded nothing"));
        leave = leave != null ? leave : leaveIn(type);
        if (leave == null) {
            throw refusal("It loaded nothing");
        }
        return new InstalledHook(type, leave);
    }

    /** Sends the calls to a recorder, or with null to nobody. */
    @SuppressWarnings("EnumOrdinal") // See CallRewriter.
    void sendTo(@Nullable JdbcCalls calls) {
        for (JdbcCall call : JdbcCall.values()) {
            Reflect.call(member("CALLS"), "set", call.ordinal(), calls == null ? null : calls.handlerOf(call));
        }
        LongSupplier statements = calls == null ? null : calls::statementsOfCurrentRequest;
        Reflect.call(member("STATEMENTS"), "set", statements);
    }

    boolean isSeenBy(ClassLoader loader) {
        return Reflect.find(NAME, loader).filter(type::equals).isPresent();
    }

    private Object member(String name) {
        return requireNonNull(Reflect.field(type, name));
    }

    private static @Nullable Instrumentation leaveIn(Class<?> type) {
        return Reflect.field(type, "INSTRUMENTATION") instanceof AtomicReference<?> held
                        && held.get() instanceof Instrumentation leave
                ? leave
                : null;
    }

    private static void load(@Nullable Instrumentation leave, boolean withClass) {
        Path jar = null;
        try {
            jar = temporaryFile();
            writeJar(jar, withClass);
            if (leave != null) {
                try (JarFile file = new JarFile(jar.toFile())) {
                    leave.appendToBootstrapClassLoaderSearch(file);
                }
            } else {
                loadAsAgent(jar);
            }
            Reflect.find(NAME, null);
        } catch (IOException e) {
            throw new CatbellException(
                    "Recording needs a small temporary file, which could not be written (" + e.getMessage()
                            + "). Make java.io.tmpdir writable.",
                    e);
        } finally {
            if (jar != null) {
                // Windows keeps it until the JVM has ended.
                jar.toFile().delete();
            }
        }
    }

    private static void loadAsAgent(Path jar) {
        // Java 17 would pass over the option on this way in.
        if (ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                .getVMOption("EnableDynamicAgentLoading")
                .getValue()
                .equals("false")) {
            throw refusal("Dynamic agent loading is not enabled");
        }
        String said;
        try {
            said = DiagnosticCommands.run("jvmtiAgentLoad", new String[] {"\"" + jar + "\""});
        } catch (JMException | RuntimeException e) {
            throw refusal(String.valueOf(requireNonNullElse(e.getCause(), e).getMessage()));
        }
        if (!said.contains("return code: 0")) {
            throw refusal(said);
        }
    }

    /** A container with a read-only root often has no folder where Tomcat's {@code java.io.tmpdir} points. */
    private static Path temporaryFile() throws IOException {
        try {
            return Files.createTempFile("catbell-jdbc", ".jar");
        } catch (IOException e) {
            for (String place : List.of("/tmp", "/dev/shm")) {
                if (Files.isWritable(Path.of(place))) {
                    return Files.createTempFile(Path.of(place), "catbell-jdbc", ".jar");
                }
            }
            throw e;
        }
    }

    private static void writeJar(Path jar, boolean withClass) throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.putValue("Agent-Class", NAME);
        main.putValue("Can-Retransform-Classes", "true");
        if (withClass) {
            main.putValue("Boot-Class-Path", String.valueOf(jar.getFileName()));
        }
        ClassWriter copy = new ClassWriter(0);
        try (InputStream original = requireNonNull(JdbcHook.class.getResourceAsStream("JdbcHook.class"));
                JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            new ClassReader(original)
                    .accept(
                            new ClassRemapper(
                                    copy,
                                    new SimpleRemapper(
                                            Opcodes.ASM9, Type.getInternalName(JdbcHook.class), INTERNAL_NAME)),
                            0);
            out.putNextEntry(new JarEntry(INTERNAL_NAME + ".class"));
            out.write(copy.toByteArray());
        }
    }

    private static CatbellException refusal(String words) {
        return new CatbellException("This JVM does not let the listener rewrite the drivers' classes. Start it with "
                + OPTION + ", or with the listener as a -javaagent. Java says: " + ShownText.line(words.strip(), 300));
    }
}
