package dev.catbell.demo;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Where the demo lives. It is kept between runs, so that the nodes remember their starts and the project its edits. */
final class DemoFolder implements Closeable {
    private final Path root;
    private final Path shipped;
    private final FileChannel lock;

    private DemoFolder(Path root, Path shipped, FileChannel lock) {
        this.root = root;
        this.shipped = shipped;
        this.lock = lock;
    }

    static DemoFolder claim(Path root, Path shipped) throws IOException {
        AtomicFiles.createPrivateFolder(root);
        FileChannel lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() != null) {
                return new DemoFolder(root, shipped, lock);
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // The same answer as for another process.
        }
        lock.close();
        throw new CatbellException("The demo is running already. Use that one, or stop it first.");
    }

    Path resolve(String name) {
        return root.resolve(name);
    }

    Path tomcat() {
        return shipped.resolve("tomcat");
    }

    Path shop() {
        return root.resolve("shop");
    }

    Path project() {
        return root.resolve("project");
    }

    /** Unpacks the shop afresh, and the project unless it is there. */
    void unpack() throws IOException {
        deleteTree(shop());
        unzip(shipped.resolve("shop.war"), shop());
        if (!Files.exists(project().resolve("build.xml"))) {
            unzip(shipped.resolve("project.zip"), project());
        }
        // The nodes begin with the shipped classes, since an edit of last time may not run.
        Path classes = project().resolve("target/ant/classes");
        deleteTree(classes);
        copyTree(shop().resolve("WEB-INF/classes"), classes);
        Files.createDirectories(project().resolve("web/dist"));
        Path libraries = project().resolve("target/lib");
        deleteTree(libraries);
        copyFiles(shop().resolve("WEB-INF/lib"), libraries);
        Files.copy(tomcat().resolve("lib/servlet-api.jar"), libraries.resolve("servlet-api.jar"));
    }

    static void copyFiles(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(from, Files::isRegularFile)) {
            for (Path file : files) {
                Files.copy(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    static void deleteTree(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void copyTree(Path from, Path to) throws IOException {
        FileTime built = Files.getLastModifiedTime(shipped.resolve("shop.war"));
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(requireNonNull(copy.getParent()));
                Files.setLastModifiedTime(Files.copy(file, copy), built);
            }
        }
    }

    private static void unzip(Path archive, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (!entry.isDirectory() && file.startsWith(folder.normalize())) {
                    Files.createDirectories(requireNonNull(file.getParent()));
                    try (InputStream content = zip.getInputStream(entry)) {
                        Files.copy(content, file, StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            }
        }
    }
}
