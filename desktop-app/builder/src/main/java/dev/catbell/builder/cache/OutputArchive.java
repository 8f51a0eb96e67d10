package dev.catbell.builder.cache;

import static java.util.Objects.requireNonNull;

import dev.catbell.builder.files.FileNames;
import dev.catbell.builder.state.Checksums;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** One cache entry: a zip file with a build's outputs, and a list of their paths and checksums. */
final class OutputArchive implements Closeable {
    private static final String VERSION = "2";
    private static final Set<String> READABLE = Set.of("1", VERSION);
    private static final String LIST = "outputs.properties";
    private static final String FILES = "files/";
    private static final int LONGEST_LIST = 256 << 20;

    private final ZipFile zip;
    private final Path laneFolder;

    /** Paths in the archive are relative to the {@code laneFolder}. */
    OutputArchive(Path archive, Path laneFolder) throws IOException {
        this.zip = new ZipFile(archive.toFile());
        this.laneFolder = laneFolder;
    }

    /** Writes an archive, and says whether it stayed within {@code maxBytes}. */
    static boolean write(Path archive, String key, Path laneFolder, Map<Path, CachedFile> files, long maxBytes)
            throws IOException {
        Properties list = new Properties();
        list.setProperty("version", VERSION);
        list.setProperty("key", key);
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            out.setLevel(Deflater.BEST_SPEED);
            long written = 0;
            for (Map.Entry<Path, CachedFile> file : files.entrySet()) {
                String name = nameOf(file.getKey(), laneFolder);
                list.setProperty(
                        name,
                        file.getValue().kind() + ":" + file.getValue().checksum() + ":"
                                + file.getValue().mode());
                if (file.getValue().hasContent()) {
                    ZipEntry entry = new ZipEntry(name);
                    out.putNextEntry(entry);
                    Files.copy(file.getKey(), out);
                    out.closeEntry();
                    written += entry.getCompressedSize();
                }
                if (written > maxBytes) {
                    return false;
                }
            }
            out.putNextEntry(new ZipEntry(LIST));
            list.store(out, null);
        }
        return Files.size(archive) <= maxBytes;
    }

    /**
     * The archive's files, once each has been read and found to match its checksum.
     *
     * @throws IOException if the archive is damaged, is of another version, or was not written for this key
     */
    Map<Path, CachedFile> verify(String key) throws IOException {
        Map<Path, CachedFile> files = new TreeMap<>();
        try {
            Properties list = readList();
            require(READABLE.contains(String.valueOf(list.remove("version"))) && key.equals(list.remove("key")));
            byte[] buffer = new byte[Checksums.BUFFER_BYTES];
            for (String name : list.stringPropertyNames()) {
                String[] parts = list.getProperty(name).split(":", 3);
                require(name.startsWith(FILES) && parts.length >= 2);
                CachedFile file =
                        new CachedFile(CachedFile.Kind.valueOf(parts[0]), parts[1], parts.length == 3 ? parts[2] : "");
                require(file.mode().matches("(?:[r-][w-][x-]){3}|"));
                if (file.hasContent()) {
                    try (InputStream content = open(name)) {
                        require(Checksums.of(content, buffer).equals(file.checksum()));
                    }
                }
                files.put(FileNames.parse(laneFolder, name.substring(FILES.length())), file);
            }
        } catch (IllegalArgumentException malformed) {
            throw new IOException(malformed);
        }
        return files;
    }

    /** Writes one file or folder. What is there is replaced, and never written through. */
    void extract(Path target, CachedFile file) throws IOException {
        if (file.kind() == CachedFile.Kind.EMPTY_FOLDER) {
            Files.createDirectories(target);
            // Its files are still to be written.
            setMode(target, file.mode().replaceFirst("^...", "rwx"));
        } else if (file.hasContent()) {
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.deleteIfExists(target);
            try (InputStream content = open(nameOf(target, laneFolder));
                    OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
                // Set before the content is there, which may be for the owner alone.
                setMode(target, file.mode());
                content.transferTo(out);
            }
            if (file.kind() == CachedFile.Kind.PROGRAM && file.mode().isEmpty()) {
                target.toFile().setExecutable(true, false);
            }
        }
    }

    private static void setMode(Path path, String mode) throws IOException {
        if (!mode.isEmpty()) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    // ZipFile does not check the checksum that it stores.
    private Properties readList() throws IOException {
        try (InputStream in = open(LIST)) {
            byte[] bytes = in.readNBytes(LONGEST_LIST);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            require(checksum.getValue() == zip.getEntry(LIST).getCrc());
            Properties list = new Properties();
            list.load(new ByteArrayInputStream(bytes));
            return list;
        }
    }

    private InputStream open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        require(entry != null);
        return zip.getInputStream(entry);
    }

    private void require(boolean intact) throws ZipException {
        if (!intact) {
            throw new ZipException(zip.getName() + " is damaged");
        }
    }

    private static String nameOf(Path file, Path laneFolder) {
        return FILES
                + (FileNames.isPlain(file)
                        ? laneFolder.relativize(file).toString().replace(File.separatorChar, '/')
                        : FileNames.of(file));
    }
}
