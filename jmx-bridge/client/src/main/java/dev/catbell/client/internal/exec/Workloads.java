package dev.catbell.client.internal.exec;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.common.CatbellException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The way into this package: what addresses stand for. */
public final class Workloads {
    /** How the problem of a member without the listener begins. */
    public static final String NOT_ATTACHED = "Not attached. ";

    private final ExecTools tools;
    private final Supplier<Path> listener;
    private final ContainerListing containers;

    /** The listing has worked, and has found nothing. */
    static final class NoMembers extends CatbellException {
        private static final long serialVersionUID = 1L;

        NoMembers(String message) {
            super(message);
        }
    }

    /** {@code listener} gives the jar to attach, whose name the agent knows. */
    public Workloads(Map<String, String> variables, Supplier<Path> listener) {
        tools = new ExecTools(variables);
        containers = new ContainerListing(tools);
        this.listener = listener;
    }

    /**
     * Follows an address. Nothing runs until its members are asked for.
     *
     * @param mayAttach false where the address's wish to attach new members must not be followed
     * @param onListed runs after each listing, on another thread
     */
    public Membership follow(ExecAddress address, boolean mayAttach, Runnable onListed) {
        return new Membership(this, address, mayAttach, onListed);
    }

    ExecTools tools() {
        return tools;
    }

    ContainerListing containers() {
        return containers;
    }

    Path listener() {
        return listener.get();
    }

    /** Whether it needs no listing. */
    static boolean isOneServer(ExecAddress address) {
        return address.scheme() == ExecAddress.Scheme.DOCKER
                || address.scheme() == ExecAddress.Scheme.PODMAN
                || (address.isMachine() && address.path().size() > 1);
    }

    /** At least one, by address. */
    List<Member> members(ExecAddress address) {
        List<Member> members;
        if (isOneServer(address)) {
            members = List.of(Member.at(address));
        } else if (address.isMachine()) {
            members = serversOn(address);
        } else {
            members = address.scheme() == ExecAddress.Scheme.K8S
                    ? new PodListing(tools).members(address)
                    : containers.members(address);
        }
        if (members.isEmpty()) {
            throw new NoMembers(
                    switch (address.scheme()) {
                        case K8S -> "It has no pod that runs or is about to. Scale it up, or see 'kubectl describe'.";
                        case COMPOSE ->
                            "None of its containers runs Java. Check the name with 'docker compose ls', and that it is up.";
                        default -> "No Tomcat runs there, outside containers.";
                    });
        }
        return members;
    }

    private List<Member> serversOn(ExecAddress machine) {
        try (RemoteShell shell = new RemoteShell(tools.start(tools.shell(machine, "")))) {
            return RemoteJvm.find(shell).jvms().stream()
                    .filter(jvm -> jvm.isServer() && !jvm.isInContainer())
                    .map(jvm -> Member.at(ExecAddress.of(machine.scheme(), machine.name(), Long.toString(jvm.pid()))))
                    .toList();
        }
    }

    /**
     * How a member's last run ended. Docker and Podman forget that as soon as the container runs again.
     *
     * @throws CatbellException if the engine cannot be asked
     */
    public Optional<ContainerEnd> lastEnd(ExecAddress member) {
        return switch (member.scheme()) {
            case DOCKER, PODMAN -> containers.lastEnd(member);
            case K8S -> member.path().get(1).equals("pod") ? new PodListing(tools).lastEnd(member) : Optional.empty();
            default -> Optional.empty();
        };
    }
}
