package dev.catbell.listener.code;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.files.FileTimes;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.util.Enumeration;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** Reads what jars and WARs hold from their directories, so that one which was only packed again counts as the same. */
final class Archives {
    /** Builds write their time into these. */
    private static final Pattern STAMPED = Pattern.compile(
            ".*\\.build\\.number|(.*/)?(build-info|git)\\.properties|(.*/)?META-INF/(maven/.*\\.properties|sbom/.*)");

    private Archives() {}

    static boolean isArchive(String name) {
        return name.endsWith(".jar") || name.endsWith(".war");
    }

    static boolean isBuildStamp(String name) {
        return (name.endsWith(".properties") || name.endsWith(".number") || name.contains("/sbom/"))
                && STAMPED.matcher(name).matches();
    }

    /** Gives each file's name and checksum. */
    static void list(Path archive, ObjIntConsumer<String> each) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            String version = versionOf(archive, zip);
            for (Enumeration<? extends ZipEntry> entries = zip.entries(); entries.hasMoreElements(); ) {
                ZipEntry entry = entries.nextElement();
                String name = entry.getName();
                if (counts(entry)) {
                    // Only the project's other modules are packed anew by each build, and only they are unpacked here.
                    boolean module = name.endsWith("-SNAPSHOT.jar") || name.endsWith("-" + version + ".jar");
                    each.accept(name, module ? checksumOfInner(zip, entry) : (int) entry.getCrc());
                }
            }
        }
    }

    /** When it was built. A reproducible build gives the file the fixed time of its entries, which tells nothing. */
    static long builtAt(Path archive, FileTime modified) {
        try (ZipFile zip = modified.toMillis() % 1000 == 0 ? new ZipFile(archive.toFile()) : null) {
            boolean fixed = zip != null
                    && zip.stream()
                            .limit(1)
                            .anyMatch(entry -> Math.abs(entry.getTimeLocal().toEpochSecond(ZoneOffset.UTC)
                                            - modified.to(TimeUnit.SECONDS))
                                    <= 2);
            return fixed ? FileTimes.lastChangedMillis(archive) : modified.toMillis();
        } catch (IOException halfWritten) {
            return 0;
        }
    }

    /** One checksum of all that it holds, in any order. */
    static int checksum(Path archive) throws IOException {
        int[] sum = {0};
        list(archive, (name, checksum) -> sum[0] += mix(name, checksum));
        return sum[0];
    }

    private static int checksumOfInner(ZipFile outer, ZipEntry jar) throws IOException {
        int sum = 0;
        try (ZipInputStream inner = new ZipInputStream(outer.getInputStream(jar))) {
            for (ZipEntry entry = inner.getNextEntry(); entry != null; entry = inner.getNextEntry()) {
                // A stream tells the checksum only after the content.
                inner.closeEntry();
                sum += counts(entry) ? mix(entry.getName(), (int) entry.getCrc()) : 0;
            }
        }
        return sum;
    }

    private static String versionOf(Path archive, ZipFile zip) throws IOException {
        ZipEntry manifest = zip.getEntry(JarFile.MANIFEST_NAME);
        try (InputStream in = manifest == null ? InputStream.nullInputStream() : zip.getInputStream(manifest)) {
            return requireNonNullElse(
                    new Manifest(in).getMainAttributes().getValue("Implementation-Version"),
                    Folders.name(archive).replaceFirst("^.*?-(\\d.*)\\.[jw]ar$", "$1"));
        }
    }

    private static boolean counts(ZipEntry entry) {
        return !entry.isDirectory() && !isBuildStamp(entry.getName());
    }

    private static int mix(String name, int checksum) {
        return (name.hashCode() | 1) * checksum + name.hashCode();
    }
}
