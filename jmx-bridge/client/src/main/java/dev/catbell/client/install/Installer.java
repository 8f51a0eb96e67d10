package dev.catbell.client.install;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts the listener into a Tomcat or an SAP Commerce installation, and takes it out again. */
public final class Installer {
    private static final int MAX_MEGABYTES = 16;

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
     * Copies the jar and adds the Listener line. Doing it twice changes nothing more.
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
        TextFile xml = readServerXml(layout.serverXml());
        byte[] edited = xml.encode(new ServerXml(xml.text()).withListener(attributes, layout.knowsOptional(variables)));

        // The jars go first: a Listener line without its class would stop Tomcat 8.5.
        List<String> steps = new ArrayList<>();
        for (String jar : jarsFor(request, layout)) {
            Path copy = layout.lib().resolve(jar);
            if (put(copy, TextFile.readBytes(distribution.file(jar), MAX_MEGABYTES), dryRun)) {
                steps.add((dryRun ? "Would copy " : "Copied ") + copy + ".");
            }
        }
        if (put(layout.serverXml(), edited, dryRun)) {
            steps.add((dryRun ? "Would write" : "Wrote") + " the Listener line in " + layout.serverXml() + ".");
        }
        return new Report(steps, steps.isEmpty() ? "The listener is installed already." : layout.nextStep());
    }

    /**
     * What the user should know before committing an installation: that Git tracks {@code server.xml} and not the jars
     * which it needs. It changes nothing, and gives the same answer before and after {@link #install}.
     *
     * @throws CatbellException if the folder or its {@code server.xml} is not usable
     */
    public List<String> warnings(Request request) {
        ServerLayout layout = ServerLayout.of(request.server(), variables);
        ServerXml installed =
                new ServerXml(new ServerXml(readServerXml(layout.serverXml()).text())
                        .withListener(Map.of(), layout.knowsOptional(variables)));
        List<Path> jars =
                jarsFor(request, layout).stream().map(layout.lib()::resolve).toList();
        return TrackedServerXml.warning(layout.serverXml(), jars, installed.hasOptionalListener()).stream()
                .toList();
    }

    /** Removes the Listener line and the jars, which gives back the original {@code server.xml}. */
    public Report uninstall(Path server, boolean dryRun) {
        ServerLayout layout = ServerLayout.of(server, variables);
        TextFile xml = readServerXml(layout.serverXml());
        List<String> steps = new ArrayList<>();
        String removed = dryRun ? "Would remove " : "Removed ";
        if (put(layout.serverXml(), xml.encode(new ServerXml(xml.text()).withoutListener()), dryRun)) {
            steps.add(removed + "the Listener line from " + layout.serverXml() + ".");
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

    private static boolean put(Path file, byte[] content, boolean dryRun) {
        try {
            if (Files.exists(file) && Arrays.equals(Files.readAllBytes(file), content)) {
                return false;
            }
            if (!dryRun) {
                AtomicFiles.write(file, content);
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
