package dev.catbell.client.install;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.process.SystemFamily;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the listener into a Tomcat or an SAP Commerce installation, and takes it out again. */
public final class Installer {
    private static final int MAX_MEGABYTES = 16;
    private static final String ANNOUNCE_IN = "announceIn";

    private final Distribution distribution;
    private final Map<String, String> variables;

    /**
     * What to install. An empty name or list leaves that attribute as it is.
     *
     * @param relay whether the relay's jar goes in too
     */
    public record Request(Path server, String name, List<String> groups, boolean relay) {}

    /**
     * What was done.
     *
     * @param steps one sentence for each file that changed; empty if none had to
     * @param next what the user should do now
     */
    public record Report(List<String> steps, String next) {}

    public Installer(Distribution distribution, Map<String, String> variables) {
        this.distribution = distribution;
        this.variables = variables;
    }

    /**
     * Copies the jar and adds the Listener line. Doing it twice changes nothing more. If the server runs as another
     * user, root also lets the invoking user in; anyone else is told the command that does.
     *
     * @throws CatbellException before anything is changed, if the folder or its {@code server.xml} is not usable
     */
    public Report install(Request request, boolean dryRun) {
        ServerLayout layout = ServerLayout.of(request.server(), variables);
        Map<String, String> attributes = new LinkedHashMap<>();
        if (!request.name().isBlank()) {
            attributes.put("nodeName", plain(request.name()));
        }
        if (!request.groups().isEmpty()) {
            attributes.put(
                    "groups", request.groups().stream().map(Installer::plain).collect(Collectors.joining(",")));
        }
        Optional<? extends ServerAccess> access = layout.service() == null
                ? UserAccess.neededFor(layout, variables)
                : Optional.of(new ServiceAccess(layout, layout.service(), CatbellHome.of(variables)));
        if (access.isPresent() && !access.get().mayGrant() && !layout.mayEdit()) {
            throw new CatbellException("You may not change the files of " + layout.folder() + ". "
                    + access.get().instruction());
        }
        Optional<? extends ServerAccess> granting = access.filter(ServerAccess::mayGrant);
        TextFile xml = readServerXml(layout.serverXml());
        ServerXml original = new ServerXml(xml.text());
        if (access.isPresent() && layout.knowsOptional()) {
            attributes.put("optional", "true");
        }
        granting.ifPresent(needed -> attributes.put(
                ANNOUNCE_IN,
                Stream.concat(
                                original.listOf(ANNOUNCE_IN).stream(),
                                Stream.of(needed.folder().toString()))
                        .distinct()
                        .collect(Collectors.joining(","))));
        byte[] edited = xml.encode(original.withListener(attributes, layout.knowsOptional()));

        requireReplaceable(
                layout,
                jarsFor(request, layout).stream()
                        .filter(jar -> !isInstalled(jar, layout))
                        .toList());

        // The jars go first: a Listener line without its class would stop Tomcat 8.5.
        List<String> steps = new ArrayList<>();
        for (String jar : jarsFor(request, layout)) {
            Path copy = layout.lib().resolve(jar);
            byte[] content = TextFile.readBytes(distribution.file(jar), MAX_MEGABYTES);
            if (put(copy, content, dryRun, access.isPresent() ? Installer::writeForAll : AtomicFiles::write)) {
                steps.add((dryRun ? "Would copy " : "Copied ") + copy + ".");
            }
        }
        granting.filter(needed -> needed.grant(dryRun))
                .ifPresent(needed -> steps.add(needed.serverIdentity() + " "
                        + (dryRun ? "Would make " : "Made ") + needed.folder() + ", through which "
                        + needed.userName()
                        + " and nobody else can reach it."));
        if (put(layout.serverXml(), edited, dryRun, AtomicFiles::write)) {
            steps.add((dryRun ? "Would write" : "Wrote") + " the Listener line in " + layout.serverXml() + ".");
        }
        String next = steps.isEmpty() ? "The listener is installed already." : layout.nextStep();
        return new Report(
                steps,
                access.filter(needed -> !needed.mayGrant() && !Files.exists(needed.note()))
                        .map(ServerAccess::instruction)
                        .orElse(next));
    }

    /**
     * What the user should know before committing an installation: that Git tracks {@code server.xml} and not the jars
     * which it needs. It changes nothing, and gives the same answer before and after {@link #install}.
     *
     * @throws CatbellException if the folder or its {@code server.xml} is not usable
     */
    public List<String> warnings(Request request) {
        ServerLayout layout = ServerLayout.of(request.server(), variables);
        ServerXml installed = new ServerXml(
                new ServerXml(readServerXml(layout.serverXml()).text()).withListener(Map.of(), layout.knowsOptional()));
        List<Path> jars =
                jarsFor(request, layout).stream().map(layout.lib()::resolve).toList();
        return TrackedServerXml.warning(layout.serverXml(), jars, installed.hasOptionalListener()).stream()
                .toList();
    }

    /** Removes the Listener line and the jars, which gives back the original {@code server.xml}. */
    public Report uninstall(Path server, boolean dryRun) {
        ServerLayout layout = ServerLayout.of(server, variables);
        TextFile xml = readServerXml(layout.serverXml());
        requireReplaceable(layout, List.of(Distribution.LISTENER, Distribution.RELAY));
        List<String> steps = new ArrayList<>();
        String removed = dryRun ? "Would remove " : "Removed ";
        if (put(
                layout.serverXml(),
                xml.encode(new ServerXml(xml.text()).withoutListener()),
                dryRun,
                AtomicFiles::write)) {
            steps.add(removed + "the Listener line from " + layout.serverXml() + ".");
        }
        for (String shared : new ServerXml(xml.text()).listOf(ANNOUNCE_IN)) {
            if (UserAccess.revoke(layout.folder().resolve(shared), dryRun)) {
                steps.add(removed + shared + ".");
            }
        }
        for (String jar : List.of(Distribution.LISTENER, Distribution.RELAY)) {
            Path copy = layout.lib().resolve(jar);
            try {
                if (dryRun ? Files.exists(copy) : Files.deleteIfExists(copy)) {
                    steps.add(removed + copy + ".");
                }
            } catch (IOException e) {
                throw FileErrors.explain("remove", copy, e);
            }
        }
        return new Report(steps, steps.isEmpty() ? "The listener is not installed there." : layout.nextStep());
    }

    private static List<String> jarsFor(Request request, ServerLayout layout) {
        boolean relay = request.relay() || Files.exists(layout.lib().resolve(Distribution.RELAY));
        return relay ? List.of(Distribution.LISTENER, Distribution.RELAY) : List.of(Distribution.LISTENER);
    }

    private static TextFile readServerXml(Path file) {
        byte[] bytes = TextFile.readBytes(file, MAX_MEGABYTES);
        TextFile xml = TextFile.decode(bytes);
        if (!Arrays.equals(bytes, xml.encode(xml.text())) || !new ServerXml(xml.text()).hasOpenServerElement()) {
            throw new CatbellException(file
                    + " has no whole <Server> element, so it was left as it is. Check that Tomcat starts with it.");
        }
        return xml;
    }

    private boolean isInstalled(String jar, ServerLayout layout) {
        try {
            return Files.mismatch(distribution.file(jar), layout.lib().resolve(jar)) < 0;
        } catch (IOException notThere) {
            return false;
        }
    }

    /** Windows neither replaces nor deletes a jar that a server has open, and does not even rename it to its own name. */
    private static void requireReplaceable(ServerLayout layout, List<String> jars) {
        for (String name : jars) {
            File jar = layout.lib().resolve(name).toFile();
            if (SystemFamily.WINDOWS.isCurrent() && jar.exists() && !jar.renameTo(jar)) {
                throw new CatbellException(
                        Files.isWritable(jar.toPath())
                                ? "A running server has " + jar + " open, so nothing was changed. " + layout.stopStep()
                                        + ", and run this again."
                                : "You may not change " + jar
                                        + ", so nothing was changed. Run this again as an administrator.");
            }
        }
    }

    /** The server's user must be able to read the jar, and may have put a link in its place. */
    private static void writeForAll(Path jar, byte[] content) throws IOException {
        Files.createDirectories(requireNonNull(jar.getParent()));
        AtomicFiles.writeReadable(jar, content);
    }

    private interface Writer {
        void write(Path file, byte[] content) throws IOException;
    }

    private static boolean put(Path file, byte[] content, boolean dryRun, Writer writer) {
        try {
            if (Files.exists(file) && Arrays.equals(Files.readAllBytes(file), content)) {
                return false;
            }
            if (!dryRun) {
                writer.write(file, content);
            }
            return true;
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    /** Tomcat would replace a placeholder in an attribute. */
    private static String plain(String value) {
        if (value.isBlank()
                || value.contains("${")
                || value.contains(",")
                || value.chars().anyMatch(Character::isISOControl)) {
            throw new CatbellException("A node's name or group must be plain text, without a comma or ${.");
        }
        return value.strip();
    }
}
