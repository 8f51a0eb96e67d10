package dev.catbell.builder.state;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Sums up a file's content. Two independent CRCs make 64 bits, and unlike SHA-256 they are fast in a cold JVM. */
public final class Checksums {
    /** A good size for the buffer that callers reuse. */
    public static final int BUFFER_BYTES = 65_536;

    private Checksums() {}

    /** The checksum of a file. One that cannot be read gets a new one each time, so it never counts as unchanged. */
    public static String of(Path file) {
        return of(file, new byte[BUFFER_BYTES]);
    }

    static String of(Path file, byte[] buffer) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in, buffer);
        } catch (IOException unreadable) {
            return UUID.randomUUID().toString();
        }
    }

    /** The checksum of the rest of a stream. */
    public static String of(InputStream in, byte[] buffer) throws IOException {
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        long size = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            first.update(buffer, 0, count);
            second.update(buffer, 0, count);
            size += count;
        }
        return size + " " + Long.toHexString(first.getValue() << 32 | second.getValue());
    }
}
