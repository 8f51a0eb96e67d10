package dev.catbell.client.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.exec.helper.ExecHelper;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.common.exec.MemoryLimit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Starts the helper beside a server, once it is sure that this does the server no harm. */
final class HelperLaunch {
    private static final int BYTES_IN_A_LINE = 512;
    private static final List<String> JAVA_OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-Xint",
            "-Xms4m",
            "-Xmn1m",
            "-Xmx12m",
            "-Xss256k",
            "-XX:+UseSerialGC",
            "-XX:-UseContainerSupport",
            "-XX:ActiveProcessorCount=1",
            "-XX:-UsePerfData",
            "-XX:+DisableAttachMechanism",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Djdk.lang.Process.launchMechanism=FORK");

    /** What the helper is for, with the megabytes that it and the listener then take, and a margin for the server. */
    enum Purpose {
        CONNECT(56),
        ATTACH(96),
        DETACH(40);

        private final long megabytes;

        Purpose(long megabytes) {
            this.megabytes = megabytes;
        }
    }

    private final ServerSearch.Found found;
    private final RemoteJvm jvm;
    private final Map<String, String> facts;

    /** The shell must run as the server's user. */
    HelperLaunch(ServerSearch.Found found) {
        this.found = found;
        jvm = found.jvm();
        facts = found.shell().call("inspect", List.of(Long.toString(jvm.pid()), jvm.startTime()));
    }

    /** Whether the server's listener came by an attach. */
    boolean wasAttached() {
        return facts.containsKey("attached");
    }

    HelperPipe start(Purpose purpose) {
        obstacle(purpose).or(() -> lackOfRoom(purpose)).ifPresent(why -> {
            throw new LinkException(why);
        });
        List<String> arguments = new ArrayList<>(List.of(
                requireNonNull(facts.get("java")),
                Long.toString(jvm.pid()),
                jvm.startTime(),
                ExecHelper.class.getName()));
        arguments.addAll(JAVA_OPTIONS);
        if (!found.shell().call(jarFunction(), "run_helper", arguments).containsKey("helper")) {
            throw new LinkException(
                    "It has no folder that its user may write to. Mount a tmpfs or an emptyDir at /tmp.");
        }
        return new HelperPipe(found.shell().process());
    }

    private Optional<String> obstacle(Purpose purpose) {
        if (!facts.containsKey("visible")) {
            return Optional.of("It has privileges that hide it from its own user. Take them away, or "
                    + ToolFailures.WITHOUT_EXEC);
        }
        String library = facts.getOrDefault("library", "");
        Optional<String> tooOld = AttachRefusals.ofRelease(
                library.contains("/jre/lib/")
                        ? Optional.of(8)
                        : AttachRefusals.release(facts.getOrDefault("release", "")));
        if (tooOld.isPresent()) {
            return tooOld;
        }
        if (!facts.containsKey("java")) {
            return Optional.of(
                    "Its runtime has no bin/java for Catbell's helper. Use a JRE, or " + ToolFailures.WITHOUT_EXEC);
        }
        if (purpose == Purpose.CONNECT) {
            return Optional.empty();
        }
        if (!jvm.threads().areHotSpots()) {
            return Optional.of("Its Java is not HotSpot, and takes no agent from Catbell. Start it with -javaagent.");
        }
        if (jvm.isSuspended()) {
            return Optional.of(AttachRefusals.suspended(jvm.pid()));
        }
        return facts.containsKey("tmp")
                ? Optional.empty()
                : Optional.of(
                        "Its /tmp is not writable, and Java takes an agent only through a socket there. Mount a tmpfs or an"
                                + " emptyDir at /tmp, or start it with -javaagent.");
    }

    private Optional<String> lackOfRoom(Purpose purpose) {
        if (!facts.containsKey("cgroups") && !found.place().isMachine()) {
            return Optional.of(
                    "Its memory limit cannot be read, as /sys/fs/cgroup is not mounted, so Catbell starts nothing in it."
                            + " Mount that, or " + ToolFailures.WITHOUT_EXEC);
        }
        List<String> names = new ArrayList<>(MemoryLimit.files(jvm.groups()));
        names.add("/proc/meminfo");
        Map<String, String> files = found.shell().call("show", names);
        MemoryLimit limit = MemoryLimit.tightest(jvm.groups(), files);
        long onMachine = MemoryLimit.number(files.getOrDefault("/proc/meminfo", ""), "MemAvailable:") >> 10;
        String need = " left, and Catbell needs " + purpose.megabytes + " MB to be safe, so it started nothing. ";
        if (limit != null && limit.room() >> 20 < purpose.megabytes) {
            return Optional.of("Of its memory limit of " + (limit.limit() >> 20) + " MB, " + (limit.room() >> 20)
                    + " MB are" + need + "Raise the limit, or " + ToolFailures.WITHOUT_EXEC);
        }
        return onMachine > 0 && onMachine < purpose.megabytes
                ? Optional.of("Its machine has " + onMachine + " MB of memory" + need + "Free some.")
                : Optional.empty();
    }

    /** A shell function that prints the helper's jar. The image may have no {@code cat}, and a shell cannot read a zero byte. */
    private static String jarFunction() {
        byte[] jar = jar();
        StringBuilder function = new StringBuilder("helper_jar() {\nprintf '");
        for (int index = 0; index < jar.length; index++) {
            int value = Byte.toUnsignedInt(jar[index]);
            function.append(index > 0 && index % BYTES_IN_A_LINE == 0 ? "' &&\nprintf '\\" : "\\")
                    .append(value >> 6)
                    .append(value >> 3 & 7)
                    .append(value & 7);
        }
        return function.append("'\n}\n").toString();
    }

    private static byte[] jar() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            for (Class<?> type : ExecHelper.CLASSES.stream()
                    .flatMap(host -> Stream.of(host.getNestMembers()))
                    .toList()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new ZipEntry(name));
                try (InputStream code = requireNonNull(type.getResourceAsStream("/" + name))) {
                    code.transferTo(jar);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
