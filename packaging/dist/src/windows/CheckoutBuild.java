import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * For a checkout's {@code catbell.cmd}: builds what is missing or stale, as {@code ./catbell} does. Each build gets a folder
 * of its own in {@code .builds}, since Windows cannot replace the jars of a running window.
 */
public final class CheckoutBuild {
    private static final List<String> SOURCES = List.of("pom.xml", "jmx-bridge", "tomcat-listener", "desktop-app", "packaging");
    private static final String NO_SOURCE = ".*/(target|node_modules|dependency-reduced-pom\\.xml|src/test|web/dist)";
    private static final int KEPT_BUILDS = 5;

    private final Path root;
    private final Path builds;
    private final Path current;

    private CheckoutBuild(Path root) {
        this.root = root;
        builds = root.resolve(".builds");
        current = builds.resolve("current");
    }

    /** The checkout is named by a variable, which can hold letters that an argument cannot. */
    public static void main(String[] none) throws IOException, InterruptedException {
        CheckoutBuild checkout = new CheckoutBuild(Path.of(System.getenv("CATBELL_CHECKOUT")));
        if (checkout.isStale()) {
            Files.createDirectories(checkout.builds);
            // Two commands may start together, such as 'catbell wait' beside 'catbell demo'.
            try (FileChannel lock = FileChannel.open(
                    checkout.builds.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lock.lock();
                if (checkout.isStale()) {
                    checkout.build();
                }
            }
        }
    }

    private boolean isStale() throws IOException {
        if (!Files.exists(current)
                || !Files.exists(builds.resolve(Files.readString(current).strip()).resolve("lib/catbell.jar"))) {
            return true;
        }
        NewerSource search = new NewerSource(Files.getLastModifiedTime(current));
        for (String source : SOURCES) {
            if (!search.found && Files.exists(root.resolve(source))) {
                Files.walkFileTree(root.resolve(source), search);
            }
        }
        return search.found;
    }

    private void build() throws IOException, InterruptedException {
        System.out.println("Building Catbell. The first time takes a few minutes.");
        // Written before the build, so that an edit made meanwhile is newer.
        String name = "build-" + DateTimeFormatter.ofPattern("yyyyMMddHHmmss").format(LocalDateTime.now()) + "-"
                + ProcessHandle.current().pid();
        Path next = Files.writeString(builds.resolve("current.next"), name + "\n");
        Path built = root.resolve("packaging/dist/target");
        delete(built.resolve("catbell"));
        delete(built.resolve("lib"));
        if (runMaven() != 0) {
            System.out.println("The build failed. All of Maven's output is in " + builds.resolve("maven.log") + ".");
            System.exit(1);
        }
        Files.move(built.resolve("catbell"), builds.resolve(name));
        // Compiled, this starts in a fraction of the time.
        Path self = root.resolve("packaging/dist/src/windows/CheckoutBuild.java");
        ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", builds.toString(), self.toString());
        Files.move(next, current, StandardCopyOption.ATOMIC_MOVE);
        deleteOldBuilds();
    }

    private int runMaven() throws IOException, InterruptedException {
        Process maven = new ProcessBuilder(
                        "cmd", "/d", "/c", "mvn --batch-mode --projects packaging/dist --also-make -Dquick -Dmaven.test.skip=true package")
                .directory(root.toFile())
                .redirectErrorStream(true)
                .start();
        maven.getOutputStream().close();
        try (BufferedReader output = maven.inputReader();
                Writer log = Files.newBufferedWriter(builds.resolve("maven.log"))) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                log.write(line + System.lineSeparator());
                if (line.startsWith("[INFO] Building catbell-") || line.startsWith("[ERROR]")) {
                    System.out.println(line.replace("[INFO] Building ", "  "));
                }
            }
        }
        return maven.waitFor();
    }

    /** Windows renames no folder whose files are open, so a build that still runs stays whole. */
    private void deleteOldBuilds() throws IOException {
        List<Path> old;
        try (Stream<Path> all = Files.list(builds)) {
            old = all.filter(folder -> folder.getFileName().toString().startsWith("build-"))
                    .sorted(Comparator.reverseOrder())
                    .skip(KEPT_BUILDS)
                    .toList();
        }
        Path going = builds.resolve("going");
        for (Path folder : old) {
            if (folder.toFile().renameTo(going.toFile())) {
                delete(going);
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
            }
        }
    }

    private final class NewerSource extends SimpleFileVisitor<Path> {
        private final FileTime built;
        private boolean found;

        NewerSource(FileTime built) {
            this.built = built;
        }

        /** Source folders count too: that is how a deleted file shows. */
        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            if (nameOf(folder).matches(NO_SOURCE)) {
                return FileVisitResult.SKIP_SUBTREE;
            }
            return nameOf(folder).contains("/src/") ? visitFile(folder, attributes) : FileVisitResult.CONTINUE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            found = attributes.lastModifiedTime().compareTo(built) > 0 && !nameOf(file).matches(NO_SOURCE);
            return found ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
        }

        private String nameOf(Path path) {
            return root.relativize(path).toString().replace('\\', '/');
        }
    }
}
