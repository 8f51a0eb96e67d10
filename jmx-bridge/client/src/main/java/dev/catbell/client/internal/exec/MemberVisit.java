package dev.catbell.client.internal.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.internal.exec.helper.ExecHelper;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.client.internal.jvm.EntryJar;
import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.discovery.AttachFolder.Reply;
import dev.catbell.common.exec.PipeFrame;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.secrets.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One entry into a member: it finds the server, and then connects, attaches or detaches. */
final class MemberVisit implements AutoCloseable {
    private static final int CHUNK = 1 << 16;
    private static final String NO_CONNECTOR =
            "Its listener does not answer here: it is of an earlier release, or has execConnector"
                    + " or localConnector switched off. Update it or set execConnector=true, and restart it.";

    private final Member member;
    private final ServerSearch search;
    private ServerSearch.Found found;
    private boolean loadedAgent;

    MemberVisit(ExecTools tools, Member member) {
        this.member = member;
        search = new ServerSearch(tools, member);
        found = search.find();
    }

    RemoteJvm jvm() {
        return found.jvm();
    }

    boolean hasListener() {
        return jvm().threads().runListener() || jvm().threads().runExecConnector();
    }

    /** Whether the server has run Catbell's code during this visit, whatever came of it. */
    boolean loadedAgent() {
        return loadedAgent;
    }

    /** The connection takes over the tool's process. */
    Connection connect() {
        if (!jvm().threads().runExecConnector()) {
            throw new LinkException(NO_CONNECTOR);
        }
        return launch().start(HelperLaunch.Purpose.CONNECT).connect();
    }

    /**
     * Loads the listener, and connects to it.
     *
     * @param name empty for the container's or the pod's
     * @param groups in addition to the workload's
     */
    Connection attach(Path listener, String name, List<String> groups) {
        HelperPipe pipe = launch().start(HelperLaunch.Purpose.ATTACH);
        Map<String, String> attributes = Map.of(
                "nodeName",
                name.isEmpty() ? member.address().presumedName().orElse("") : name,
                "groups",
                Stream.concat(member.groups().stream(), groups.stream())
                        .distinct()
                        .collect(Collectors.joining(",")),
                "localConnector",
                "false",
                "execConnector",
                "true",
                "notifier",
                "log",
                "spareDir",
                "/tmp/catbell-" + jvm().user());
        Reply reply = load(pipe, listener, AttachFolder.ATTACH, attributes);
        switch (reply.outcome()) {
            case NO_TOMCAT -> throw new LinkException(AttachRefusals.noTomcat(Optional.empty()));
            case FAILED -> throw new LinkException(AttachRefusals.agentFailed(reply.reason()));
            default -> {
                // Another app may have attached a moment sooner, which is as good.
                return pipe.connect();
            }
        }
    }

    void detach(Path listener) {
        HelperLaunch launch = launch();
        if (!launch.wasAttached()) {
            throw new LinkException(
                    jvm().threads().runExecConnector() && member.address().isMachine()
                            ? "Its listener was not attached from here. Detach it on that machine, or run 'catbell uninstall' and restart it."
                            : AttachRefusals.NOT_ATTACHED_BUT_INSTALLED);
        }
        Reply reply = load(launch.start(HelperLaunch.Purpose.DETACH), listener, AttachFolder.DETACH, Map.of());
        if (reply.outcome() == AttachFolder.Outcome.HAS_LISTENER || reply.outcome() == AttachFolder.Outcome.FAILED) {
            throw new LinkException(
                    reply.reason().isEmpty()
                            ? AttachRefusals.NOT_ATTACHED_BUT_INSTALLED
                            : Secrets.maskInside(reply.reason()));
        }
    }

    /** Ends what runs on the far side, and waits for that. */
    void leave() {
        found.shell().process().closeAndWait();
    }

    @Override
    public void close() {
        found.shell().close();
    }

    private HelperLaunch launch() {
        found = search.asItsUser(found);
        return new HelperLaunch(found);
    }

    private Reply load(HelperPipe pipe, Path listener, String request, Map<String, String> attributes) {
        AttachRefusals.ofOptions(pipe.call(ExecHelper.OPTIONS, "").lines().toList())
                .ifPresent(why -> {
                    throw new LinkException(why);
                });
        try {
            List<CompletableFuture<PipeFrame>> written = new ArrayList<>();
            copy(pipe, String.valueOf(listener.getFileName()), Files.readAllBytes(listener), written);
            copy(pipe, AttachFolder.ENTRY_JAR, EntryJar.from(listener), written);
            copy(pipe, request, AttachFolder.encodeRequest(attributes), written);
            written.forEach(HelperPipe::await);
            loadedAgent = true;
            String[] answer = pipe.call(ExecHelper.LOAD, request).split("\n", 2);
            return answer[0].equals(AttachFolder.ERROR)
                    ? new Reply(AttachFolder.Outcome.FAILED, answer[1])
                    : AttachFolder.decodeReply(answer[1].getBytes(UTF_8));
        } catch (IOException e) {
            throw FileErrors.explain("read", listener, e);
        }
    }

    /** In pieces, so that the helper's heap stays small. */
    private static void copy(HelperPipe pipe, String name, byte[] content, List<CompletableFuture<PipeFrame>> written) {
        for (int start = 0; start < content.length; start += CHUNK) {
            ByteArrayOutputStream piece = new ByteArrayOutputStream();
            piece.writeBytes((name + "\n").getBytes(UTF_8));
            piece.write(content, start, Math.min(CHUNK, content.length - start));
            written.add(pipe.send(ExecHelper.WRITE, piece.toByteArray()));
        }
    }
}
