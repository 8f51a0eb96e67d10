package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.jvm.AttachRefusals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a member's server, among containers and processes, and opens a shell as its user. It starts no program but shells. */
final class ServerSearch {
    static final String ENDED = " is no JVM, or has ended.";

    private final ExecTools tools;
    private final Member member;

    /**
     * A shell beside a server.
     *
     * @param place the member's address, with the container that was chosen
     * @param user the shell's
     */
    record Found(ExecAddress place, RemoteShell shell, String user, RemoteJvm jvm) {}

    ServerSearch(ExecTools tools, Member member) {
        this.tools = tools;
        this.member = member;
    }

    /** The shell may run as any user. */
    Found find() {
        if (!member.obstacle().isEmpty()) {
            throw new LinkException(member.obstacle());
        }
        if (member.containers().isEmpty()) {
            return findIn(member.address(), "");
        }
        List<Found> found = new ArrayList<>();
        Map<String, LinkException> failures = new LinkedHashMap<>();
        for (String container : member.containers()) {
            try {
                found.add(findIn(member.address().with(ExecAddress.CONTAINER, container), ""));
            } catch (LinkException e) {
                failures.put(container, e);
            }
            if (Thread.currentThread().isInterrupted() || (member.hasDefault() && failures.isEmpty())) {
                break;
            }
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        found.forEach(one -> one.shell().close());
        throw new LinkException(
                found.isEmpty()
                        ? describe(failures)
                        : "Several of its containers run Tomcat: "
                                + found.stream()
                                        .map(one -> one.place()
                                                .option(ExecAddress.CONTAINER)
                                                .orElseThrow())
                                        .collect(Collectors.joining(", "))
                                + ". Add ?container=NAME to the address.");
    }

    /** Gives a shell of the server's own user, since Java on the far side is that user's program. It takes over the one given. */
    Found asItsUser(Found found) {
        RemoteJvm jvm = found.jvm();
        if (found.user().equals(jvm.user())) {
            return found;
        }
        Found next = found;
        if (ExecTools.choosesUser(found.place())) {
            found.shell().close();
            next = findIn(found.place(), jvm.user() + ":" + jvm.group());
        }
        if (next.user().equals(next.jvm().user())
                || (next.user().equals("0")
                        && next.shell().become(next.jvm().user(), next.jvm().group()))) {
            return new Found(next.place(), next.shell(), next.jvm().user(), next.jvm());
        }
        next.shell().close();
        throw new LinkException("It runs as user " + jvm.user() + ", and Catbell comes in as user " + next.user() + ". "
                + (found.place().isMachine()
                        ? "Log in as the server's user, or as root."
                        : "Set the pod's runAsUser to " + jvm.user()
                                + ", or add setpriv, gosu or su-exec to its image."));
    }

    private Found findIn(ExecAddress place, String user) {
        RemoteShell shell = new RemoteShell(tools.start(tools.shell(place, user)));
        try {
            RemoteJvm.Sighting seen = RemoteJvm.find(shell);
            return new Found(place, shell, seen.user(), choose(seen.jvms(), place));
        } catch (RuntimeException e) {
            shell.close();
            throw e;
        }
    }

    private RemoteJvm choose(List<RemoteJvm> jvms, ExecAddress place) {
        List<RemoteJvm> meant = jvms.stream()
                .filter(jvm -> member.pid().orElse(jvm.pid()) == jvm.pid())
                .toList();
        if (meant.isEmpty()) {
            throw new LinkException(
                    member.pid().map(pid -> "Process " + pid + ENDED).orElse("It runs no Java."));
        }
        List<RemoteJvm> servers = meant.stream().filter(RemoteJvm::isServer).toList();
        if (servers.isEmpty()) {
            throw new LinkException(AttachRefusals.noTomcat(
                    meant.stream().flatMap(jvm -> jvm.otherServer().stream()).findFirst()));
        }
        if (servers.size() > 1) {
            throw new LinkException("It runs several Tomcats, as processes "
                    + servers.stream().map(jvm -> Long.toString(jvm.pid())).collect(Collectors.joining(", "))
                    + ". Name one: "
                    + place.with(ExecAddress.PID, Long.toString(servers.get(0).pid())));
        }
        if (servers.get(0).isInContainer()) {
            throw new LinkException(AttachRefusals.IN_CONTAINER);
        }
        return servers.get(0);
    }

    /** A denied login is the same for every container, and is told once. */
    private static String describe(Map<String, LinkException> failures) {
        Set<String> reasons =
                failures.values().stream().map(Throwable::getMessage).collect(Collectors.toSet());
        return reasons.size() == 1
                ? String.valueOf(reasons.iterator().next())
                : failures.entrySet().stream()
                        .map(failure -> "Container " + failure.getKey() + ": "
                                + failure.getValue().getMessage())
                        .collect(Collectors.joining(" "));
    }
}
