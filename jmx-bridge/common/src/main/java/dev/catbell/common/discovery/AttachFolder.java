package dev.catbell.common.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The folder through which {@code catbell attach} and {@code detach} talk to the agent in a server. The agent's code
 * comes from the jar in this same folder, so both sides are always of one version.
 */
public record AttachFolder(Path root) {
    /** The file with the attributes of a listener to attach. */
    public static final String ATTACH = "attach";
    /** The empty file that asks for a detach. */
    public static final String DETACH = "detach";
    /** The file with the text of a failure, in place of a reply. */
    public static final String ERROR = "error";
    /** The file with a {@link Reply}. */
    public static final String REPLY = "reply";
    /** It holds the entry class alone, because the JVM keeps an agent's jar on its class path for good. */
    public static final String ENTRY_JAR = "entry.jar";

    /** How a request ended. */
    public enum Outcome {
        DONE,
        /** A listener runs that this request neither brought nor may remove. */
        HAS_LISTENER,
        NOT_ATTACHED,
        NO_TOMCAT,
        FAILED
    }

    /**
     * The agent's answer.
     *
     * @param reason why it failed; otherwise empty
     */
    public record Reply(Outcome outcome, String reason) {}

    /** Asks for a listener with these attributes. */
    public void writeRequest(Map<String, String> attributes) throws IOException {
        PropertiesFiles.writePrivate(root.resolve(ATTACH), attributes);
    }

    /** The attributes of the listener to attach; nothing for a detach. */
    public Optional<Map<String, String>> readRequest() throws IOException {
        if (!Files.exists(root.resolve(ATTACH))) {
            // The app deletes the folder when it gives up waiting, which must not turn an attach into a detach.
            Files.readAttributes(root.resolve(DETACH), BasicFileAttributes.class);
            return Optional.empty();
        }
        Properties values = PropertiesFiles.read(root.resolve(ATTACH));
        return Optional.of(
                values.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, values::getProperty)));
    }

    public boolean asksToAttach() {
        return root.resolve(ATTACH).toFile().exists();
    }

    /** Replies with a failure as the agent's entry class does, and through classes that every JVM has loaded. */
    public void writeRefusal(String reason) throws IOException {
        try (OutputStream out = new FileOutputStream(root.resolve(ERROR).toFile())) {
            out.write(reason.getBytes(UTF_8));
        }
    }

    /** Asks for a detach. */
    public void writeDetachRequest() throws IOException {
        Files.createFile(root.resolve(DETACH));
    }

    public void writeReply(Reply reply) throws IOException {
        Files.write(
                root.resolve(REPLY),
                PropertiesFiles.encode(Map.of("outcome", reply.outcome().name(), "reason", reply.reason())));
    }

    /** The reply, or what the agent's entry class caught; nothing if the agent never ran. */
    public Optional<Reply> readReply() throws IOException {
        if (Files.exists(root.resolve(ERROR))) {
            return Optional.of(new Reply(Outcome.FAILED, Files.readString(root.resolve(ERROR))));
        }
        if (!Files.exists(root.resolve(REPLY))) {
            return Optional.empty();
        }
        return Optional.of(decodeReply(Files.readAllBytes(root.resolve(REPLY))));
    }

    /** The content of {@link #ATTACH}, for a folder on another machine. */
    public static byte[] encodeRequest(Map<String, String> attributes) throws IOException {
        return PropertiesFiles.encode(attributes);
    }

    /** Reads the content of {@link #REPLY}. */
    public static Reply decodeReply(byte[] content) throws IOException {
        Properties values = new Properties();
        values.load(new ByteArrayInputStream(content));
        return new Reply(
                Outcome.valueOf(PropertiesFiles.required(values, "outcome")),
                PropertiesFiles.required(values, "reason"));
    }
}
