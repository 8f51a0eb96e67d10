package dev.catbell.listener.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.api.startup.WorkShare;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Version 1 of the file of profiles. A flame graph stays compressed in memory until somebody asks for it. */
final class ProfileFormat {
    private static final int VERSION = 1;
    private static final int LONGEST_LIST = 100_000;
    private static final int LONGEST_TEXT = 1 << 20;

    /** A profile with its compressed flame graph. */
    static final class Stored {
        final StartProfile profile;
        final byte[] flames;

        Stored(StartProfile profile, byte[] flames) {
            this.profile = profile;
            this.flames = flames;
        }
    }

    private interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    private interface ItemReader<T> {
        T read() throws IOException;
    }

    private ProfileFormat() {}

    static byte[] encode(List<Stored> all) {
        return compressed(out -> writeList(out, all, stored -> {
            write(out, stored.profile);
            writeBytes(out, stored.flames);
        }));
    }

    /** Throws if the file is damaged, or of a later version. */
    static List<Stored> decode(byte[] file) throws IOException {
        try (DataInputStream in = open(file)) {
            return readList(in, () -> new Stored(readProfile(in), readBytes(in)));
        } catch (IllegalArgumentException e) {
            throw new IOException(e);
        }
    }

    static byte[] encodeFlames(List<FlameFrame> frames) {
        return compressed(out -> writeList(out, frames, frame -> {
            out.writeInt(frame.depth());
            writeText(out, frame.name());
            out.writeLong(frame.millis());
            out.writeBoolean(frame.own());
        }));
    }

    static List<FlameFrame> decodeFlames(byte[] flames) {
        try (DataInputStream in = open(flames)) {
            return readList(in, () -> new FlameFrame(in.readInt(), readText(in), in.readLong(), in.readBoolean()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(DataOutputStream out, StartProfile profile) throws IOException {
        out.writeLong(profile.id());
        out.writeLong(profile.time());
        writeList(out, profile.redeployed(), path -> writeText(out, path));
        out.writeLong(profile.millis());
        out.writeBoolean(profile.failed());
        out.writeLong(profile.usualMillis());
        writeText(out, profile.slower());
        writeList(out, profile.timeline(), phase -> {
            writeText(out, phase.name());
            out.writeLong(phase.beginMillis());
            out.writeLong(phase.millis());
        });
        writeList(out, profile.work(), share -> {
            writeText(out, share.kind().name());
            out.writeLong(share.millis());
        });
        writeList(out, profile.causes(), cause -> {
            writeText(out, cause.webapp());
            writeText(out, cause.method());
            out.writeBoolean(cause.own());
            out.writeLong(cause.millis());
            out.writeLong(cause.waitedMillis());
            writeText(out, cause.mostly().name());
        });
        writeList(out, profile.advice(), advice -> {
            for (String text : List.of(advice.title(), advice.evidence(), advice.fix(), advice.paste())) {
                writeText(out, text);
            }
            out.writeLong(advice.savingMillis());
        });
    }

    private static StartProfile readProfile(DataInputStream in) throws IOException {
        return new StartProfile(
                in.readLong(),
                in.readLong(),
                readList(in, () -> readText(in)),
                in.readLong(),
                in.readBoolean(),
                in.readLong(),
                readText(in),
                readList(in, () -> new StartPhase(readText(in), in.readLong(), in.readLong())),
                readList(in, () -> new WorkShare(WorkKind.valueOf(readText(in)), in.readLong())),
                readList(
                        in,
                        () -> new StartCause(
                                readText(in),
                                readText(in),
                                in.readBoolean(),
                                in.readLong(),
                                in.readLong(),
                                WorkKind.valueOf(readText(in)))),
                readList(
                        in,
                        () -> new StartAdvice(readText(in), readText(in), readText(in), readText(in), in.readLong())));
    }

    /** The version comes first and uncompressed. Gzip's checksum then covers the rest. */
    private static byte[] compressed(ItemWriter<DataOutputStream> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            content.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static DataInputStream open(byte[] bytes) throws IOException {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        if (in.read() != VERSION) {
            throw new IOException("it is not of version " + VERSION);
        }
        try (InputStream content = new GZIPInputStream(in)) {
            return new DataInputStream(new ByteArrayInputStream(content.readNBytes(16 * LONGEST_TEXT)));
        }
    }

    private static <T> void writeList(DataOutputStream out, List<T> items, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    private static <T> List<T> readList(DataInputStream in, ItemReader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = readCount(in, LONGEST_LIST); left > 0; left--) {
            items.add(reader.read());
        }
        return List.copyOf(items);
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        writeBytes(out, text.getBytes(UTF_8));
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    private static void writeBytes(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[readCount(in, LONGEST_TEXT)];
        in.readFully(bytes);
        return bytes;
    }

    private static int readCount(DataInputStream in, int most) throws IOException {
        int count = in.readInt();
        if (count < 0 || count > most) {
            throw new IOException("it is damaged");
        }
        return count;
    }
}
