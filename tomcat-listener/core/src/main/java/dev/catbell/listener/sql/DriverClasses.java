package dev.catbell.listener.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.BlindSpot;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ShownText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.catalina.Lifecycle;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Rewrites the classes that implement JDBC's statements and connections, loaded or yet to load, and gives them their own code
 * back. It holds names, and no class.
 */
final class DriverClasses implements ClassFileTransformer {
    /** These only pass calls on. Any other wrapper is rewritten, and told from a driver while it runs. */
    private static final List<String> WRAPPERS = List.of(
            "com.zaxxer.hikari.",
            "org.apache.commons.dbcp",
            "org.apache.tomcat.",
            "com.mchange.",
            "com.p6spy.",
            "io.opentelemetry.",
            "io.agroal.",
            "org.springframework.",
            "dev.catbell.listener.");

    private static final int DEEPEST_HIERARCHY = 10;
    private static final int MOST_PROBLEMS = 20;

    private final InstalledHook hook;
    /** What the class that is being retransformed is, since its own bytes may not tell. */
    private final Map<String, Role> roles = new ConcurrentHashMap<>();

    private final Set<String> rewritten = ConcurrentHashMap.newKeySet();
    private final Set<String> drivers = ConcurrentHashMap.newKeySet();
    private final Map<String, String> problems = new ConcurrentHashMap<>();
    private volatile boolean newcomers;

    private enum Role {
        NONE,
        CONNECTION,
        STATEMENT
    }

    DriverClasses(InstalledHook hook) {
        this.hook = hook;
    }

    /** Begins, and tells how long the JVM took to replace the classes. */
    Duration rewrite() {
        // Loading the rewriter's own classes from inside the transformer would come back there.
        try (InputStream sample = requireNonNull(Sample.class.getResourceAsStream("DriverClasses$Sample.class"))) {
            byte[] bytes = sample.readAllBytes();
            roleOf(new ClassReader(bytes), Sample.class.getClassLoader(), 1);
            CallRewriter.rewrite(new ClassReader(bytes), true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        hook.instrumentation().addTransformer(this, true);
        return catchUp();
    }

    /** A superclass that does not itself implement JDBC is known as a driver's only once its subclass has loaded. */
    void followNewcomers() {
        if (newcomers) {
            newcomers = false;
            catchUp();
        }
    }

    /** Gives a sentence for each class that keeps its calls of the hook, which then do nothing. */
    Collection<String> restore() {
        hook.instrumentation().removeTransformer(this);
        problems.clear();
        retransform(Stream.of(hook.instrumentation().getAllLoadedClasses())
                .filter(type -> rewritten.contains(keyOf(type)))
                .<Class<?>>map(type -> type)
                .toList());
        return problems.values();
    }

    /** The packages whose statements are recorded. */
    List<String> drivers() {
        return drivers.stream().sorted().toList();
    }

    List<BlindSpot> blindSpots() {
        return problems.values().stream()
                .sorted()
                .map(problem -> new BlindSpot(Scopes.TOMCAT, problem))
                .toList();
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || internalName == null) {
            return null;
        }
        String name = internalName.replace('/', '.');
        try {
            if (isPassedOver(name) || (loaded == null && !new String(bytes, ISO_8859_1).contains("java/sql/"))) {
                return null;
            }
            Role role = loaded != null
                    ? roles.getOrDefault(keyOf(loaded), Role.NONE)
                    : roleOf(new ClassReader(bytes), loader, DEEPEST_HIERARCHY);
            if (role == Role.NONE) {
                return null;
            }
            roles.put(keyOf(name, loader), role);
            newcomers |= loaded == null;
            return rewrite(name, loader, bytes, role);
        } catch (Throwable e) {
            note(name, e.toString());
            return null;
        }
    }

    private byte @Nullable [] rewrite(String name, ClassLoader loader, byte[] bytes, Role role) {
        byte[] result = CallRewriter.rewrite(new ClassReader(bytes), role == Role.STATEMENT);
        if (result == null) {
            return null;
        }
        if (!hook.isSeenBy(loader)) {
            note(name, "its class loader does not see the boot class path");
            return null;
        }
        rewritten.add(keyOf(name, loader));
        if (role == Role.STATEMENT) {
            drivers.add(JdbcDriver.packageOf(name));
        }
        return result;
    }

    private Duration catchUp() {
        List<Class<?>> fresh = new ArrayList<>();
        for (Class<?> type : hook.instrumentation().getAllLoadedClasses()) {
            Role role = Statement.class.isAssignableFrom(type)
                    ? Role.STATEMENT
                    : Connection.class.isAssignableFrom(type) ? Role.CONNECTION : Role.NONE;
            for (Class<?> part = type;
                    role != Role.NONE && part != null && isRewritable(part);
                    part = part.getSuperclass()) {
                if (roles.putIfAbsent(keyOf(part), role) == null) {
                    fresh.add(part);
                }
            }
        }
        long begun = System.nanoTime();
        retransform(fresh);
        return Duration.ofNanos(System.nanoTime() - begun);
    }

    /** All at once takes one pause, but one class that another agent has changed can fail them all. */
    private void retransform(List<Class<?>> types) {
        try {
            if (!types.isEmpty()) {
                hook.instrumentation().retransformClasses(types.toArray(Class<?>[]::new));
            }
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
            if (types.size() == 1) {
                note(types.get(0).getName(), e.toString());
            } else {
                types.forEach(type -> retransform(List.of(type)));
            }
        }
    }

    private boolean isRewritable(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        // A webapp that has stopped must load no class.
        boolean stopped =
                loader instanceof Lifecycle webapp && !webapp.getState().isAvailable();
        return loader != null
                && !stopped
                && !type.isInterface()
                && !isPassedOver(type.getName())
                && hook.instrumentation().isModifiableClass(type);
    }

    /** It reads the files of a class's parents, since loading a class while another is being defined is not safe. */
    private static Role roleOf(ClassReader type, ClassLoader loader, int depth) throws IOException {
        if (depth == DEEPEST_HIERARCHY && ((type.getAccess() & Opcodes.ACC_INTERFACE) != 0 || !declaresCall(type))) {
            return Role.NONE;
        }
        List<String> parents = new ArrayList<>(List.of(type.getInterfaces()));
        parents.add(requireNonNullElse(type.getSuperName(), "java/lang/Object"));
        for (String parent : parents) {
            Role role = parent.equals("java/sql/Connection")
                    ? Role.CONNECTION
                    : parent.startsWith("java/sql/") && parent.endsWith("Statement") ? Role.STATEMENT : Role.NONE;
            try (InputStream file =
                    parent.startsWith("java") || depth == 0 ? null : loader.getResourceAsStream(parent + ".class")) {
                role = file == null ? role : roleOf(new ClassReader(file), loader, depth - 1);
            }
            if (role != Role.NONE) {
                return role;
            }
        }
        return Role.NONE;
    }

    private static boolean declaresCall(ClassReader type) {
        AtomicBoolean found = new AtomicBoolean();
        type.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] thrown) {
                        found.compareAndSet(false, JdbcCall.of(name, descriptor) != null);
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
        return found.get();
    }

    private static boolean isPassedOver(String name) {
        for (String wrapper : WRAPPERS) {
            if (name.startsWith(wrapper)) {
                return true;
            }
        }
        return name.contains("$Proxy");
    }

    private static String keyOf(Class<?> type) {
        return keyOf(type.getName(), type.getClassLoader());
    }

    private static String keyOf(String name, @Nullable ClassLoader loader) {
        return name + " " + System.identityHashCode(loader);
    }

    private void note(String name, String why) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.put(name, "the class " + name + " could not be rewritten: " + ShownText.line(why, 200) + ".");
        }
    }

    /** It has a method to rewrite. */
    private static final class Sample implements AutoCloseable {
        @Override
        public void close() {}
    }
}
