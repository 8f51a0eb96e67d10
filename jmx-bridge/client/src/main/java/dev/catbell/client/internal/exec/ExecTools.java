package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import dev.catbell.common.process.LoginShell;
import dev.catbell.common.process.ProcessLauncher;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts the user's own tools, with their logins and contexts. */
public final class ExecTools {
    private final Map<String, String> variables;
    private @Nullable ProcessLauncher launcher;

    public ExecTools(Map<String, String> variables) {
        this.variables = variables;
    }

    /** Whether a tool is on the PATH. */
    boolean has(String tool) {
        return launcher().find(tool).isPresent();
    }

    /** The user's home folder. */
    Path home() {
        return Path.of(variables.getOrDefault("HOME", System.getProperty("user.home")));
    }

    /** An address's tool, with the options that choose its context. */
    List<String> command(ExecAddress address, String... arguments) {
        String tool =
                switch (address.scheme()) {
                    case COMPOSE -> has("docker") || !has("podman") ? "docker" : "podman";
                    case K8S -> "kubectl";
                    default -> address.scheme().toString();
                };
        List<String> words = new ArrayList<>(List.of(tool));
        address.option(ExecAddress.CONTEXT)
                .ifPresent(context -> words.add((tool.equals("podman") ? "--connection=" : "--context=") + context));
        words.addAll(List.of(arguments));
        return words;
    }

    /**
     * The command for a shell that reads its standard input. Nothing but {@code sh} reaches the far side as an argument.
     *
     * @param user as {@code UID:GID}, for a tool that {@link #choosesUser}; or empty
     */
    List<String> shell(ExecAddress member, String user) {
        String place = member.path().get(0);
        List<String> words =
                switch (member.scheme()) {
                    case DOCKER, PODMAN, COMPOSE ->
                        user.isEmpty()
                                ? command(member, "exec", "--interactive", place)
                                : command(member, "exec", "--interactive", "--user=" + user, "--workdir=/", place);
                    case K8S ->
                        command(
                                member,
                                "exec",
                                "--stdin",
                                "--namespace=" + place,
                                "--container="
                                        + member.option(ExecAddress.CONTAINER).orElseThrow(),
                                "pod/" + member.name(),
                                "--");
                    case SSH -> ssh(place);
                    // It knows users by name alone, and lets anyone be root, who can become any.
                    case WSL ->
                        user.isEmpty()
                                ? command(member, "--distribution", place, "--exec")
                                : command(member, "--distribution", place, "--user", "root", "--exec");
                };
        words.add("sh");
        return words;
    }

    static boolean choosesUser(ExecAddress member) {
        return member.scheme() != ExecAddress.Scheme.K8S && member.scheme() != ExecAddress.Scheme.SSH;
    }

    ToolProcess start(List<String> words) {
        try {
            return new ToolProcess(words.get(0), launcher().prepare(words).start());
        } catch (NoSuchFileException e) {
            throw new LinkException(
                    words.get(0)
                            + " is not on the PATH. Catbell uses your own, with your login: install it, or add its folder.",
                    e);
        } catch (IOException e) {
            throw new LinkException(words.get(0) + " could not be started: " + e.getMessage(), e);
        }
    }

    /** What a tool prints. A failure has the tool's own words. */
    String output(List<String> words) {
        try (ToolProcess process = start(words)) {
            return process.output();
        }
    }

    /** It never asks for a password, since a window has nobody to ask, and it opens none of the config's tunnels. */
    private static List<String> ssh(String place) {
        List<String> words = new ArrayList<>(List.of("ssh", "-T", "-a", "-x"));
        Stream.of("BatchMode=yes", "ClearAllForwardings=yes", "RemoteCommand=none", "ConnectTimeout=20")
                .forEach(option -> words.addAll(List.of("-o", option)));
        int at = place.lastIndexOf('@');
        int colon = place.lastIndexOf(':');
        boolean hasPort = colon > place.lastIndexOf(']');
        if (at > 0) {
            words.addAll(List.of("-l", place.substring(0, at)));
        }
        if (hasPort) {
            words.addAll(List.of("-p", place.substring(colon + 1)));
        }
        words.addAll(List.of(
                "--", place.substring(at + 1, hasPort ? colon : place.length()).replaceAll("[\\[\\]]", "")));
        return words;
    }

    private synchronized ProcessLauncher launcher() {
        if (launcher == null) {
            Map<String, String> completed = new HashMap<>(LoginShell.complete(variables));
            // Otherwise it writes UTF-16.
            completed.put("WSL_UTF8", "1");
            launcher = ProcessLauncher.with(completed);
        }
        return launcher;
    }
}
