package dev.catbell.client.install;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.SharedFolder;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ShellText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lets the user who installs reach a server that runs as another user, through a {@link SharedFolder}.
 *
 * @param user who has run the command, also through {@code sudo}
 */
record UserAccess(ServerLayout layout, Account server, Account user, Map<String, String> variables)
        implements ServerAccess {
    /** Debian's sandbox leaves only the first both writable for Tomcat and open to other users. */
    private static final List<String> PLACES = List.of("conf/Catalina", "", "work", "logs");

    /** Nothing if the server runs as this user, or if nothing shows that it does not. */
    static Optional<UserAccess> neededFor(ServerLayout layout, Map<String, String> variables) {
        if (!layout.folder().getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return Optional.empty();
        }
        String self = System.getProperty("user.name");
        String invoker = isRoot() ? variables.getOrDefault("SUDO_USER", self) : self;
        String group = layout.unit() == null ? "" : layout.unit().group();
        return serverUser(layout)
                .filter(name -> !name.equals(invoker))
                .flatMap(Account::named)
                .flatMap(server -> Account.named(invoker)
                        .filter(user -> user.userId() != server.userId())
                        .map(user -> new UserAccess(layout, server.inGroup(group), user, variables)));
    }

    /** Only root can give a folder to one user and the group of another. */
    @Override
    public boolean mayGrant() {
        return isRoot();
    }

    @Override
    public String serverIdentity() {
        return "The server runs as the user " + server.name() + ".";
    }

    @Override
    public String userName() {
        return user.name();
    }

    private static boolean isRoot() {
        return System.getProperty("user.name").equals("root");
    }

    /** Removes a folder that {@link #grant} has made, with its announcements, and tells whether there was one. */
    static boolean revoke(Path folder, boolean dryRun) {
        if (!Folders.name(folder).startsWith(PREFIX) || !Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            return false;
        }
        if (!dryRun) {
            Folders.list(folder).stream()
                    .filter(file -> Folders.name(file).endsWith(Announcement.SUFFIX))
                    .forEach(file -> file.toFile().delete());
        }
        return dryRun || folder.toFile().delete();
    }

    @Override
    public String instruction() {
        String home = variables.getOrDefault("CATBELL_HOME", "").isBlank()
                ? ""
                : "env CATBELL_HOME="
                        + ShellText.forPasting(CatbellHome.of(variables).root()) + " ";
        return serverIdentity() + " To let " + user.name() + " in, and nobody else, run: sudo " + home
                + "catbell install " + ShellText.forPasting(layout.folder());
    }

    @Override
    public Path folder() {
        SystemdUnit unit = layout.unit();
        Stream<Path> usual = layout.sap() == null
                ? PLACES.stream().map(layout.folder()::resolve)
                : Stream.of(layout.folder().resolve("../.."));
        Stream<Path> granted = unit == null || unit.writable() == null ? Stream.empty() : unit.writable().stream();
        return Stream.concat(usual, granted)
                .map(Folders::real)
                // Tomcat would deploy a folder there, and serve the token.
                .filter(place -> !place.startsWith(Folders.real(layout.folder().resolve("webapps"))))
                .filter(place ->
                        Files.isDirectory(place) && user.canEnter(place) && (unit == null || unit.mayWrite(place)))
                .filter(ServerAccess::canBeNamed)
                .findFirst()
                .orElseThrow(() -> new CatbellException("The server runs as the user " + server.name()
                        + ", and none of its folders is both writable for it and open to "
                        + user.name() + ". Let " + user.name() + " enter " + layout.folder()
                        + (unit == null ? "" : ", add that folder to ReadWritePaths of " + unit.name())
                        + ", and run this again."))
                .resolve(ServerAccess.folderName(user.name()));
    }

    @Override
    public boolean grant(boolean dryRun) {
        SharedFolder shared = new SharedFolder(folder(), layout.folder(), server.name());
        Path note = note();
        if (isGranted(shared, note)) {
            return false;
        }
        if (!dryRun) {
            try {
                createFolder(shared.folder());
            } catch (IOException e) {
                throw FileErrors.explain("set up", shared.folder(), e);
            }
            try {
                writeNote(shared, note);
            } catch (IOException e) {
                throw FileErrors.explain("write", note, e);
            }
        }
        return true;
    }

    @Override
    public Path note() {
        CatbellHome home = CatbellHome.of(variables);
        if (user.userId() != 0 && variables.getOrDefault("CATBELL_HOME", "").isBlank()) {
            // On macOS there is no getent, but sudo keeps HOME.
            home = new CatbellHome(user.home()
                    .orElseGet(() -> Path.of(variables.getOrDefault("HOME", "")))
                    .resolve(".catbell"));
        }
        return SharedFolder.noteOf(home, layout.folder());
    }

    private boolean isGranted(SharedFolder shared, Path note) {
        try {
            return SharedFolder.read(note).equals(shared)
                    && Files.readAttributes(shared.folder(), "unix:uid,gid,permissions", NOFOLLOW_LINKS)
                            .equals(Map.of(
                                    "uid",
                                    user.userId(),
                                    "gid",
                                    server.groupId(),
                                    "permissions",
                                    PosixFilePermissions.fromString(SharedFolder.RIGHTS)));
        } catch (IOException notYet) {
            return false;
        }
    }

    /** No link is followed, because the server's user may write beside the folder and this runs as root. */
    private void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
            Files.createDirectory(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        giveAway(folder, server.groupId());
        Files.getFileAttributeView(folder, PosixFileAttributeView.class, NOFOLLOW_LINKS)
                .setPermissions(PosixFilePermissions.fromString(SharedFolder.RIGHTS));
    }

    /** What root creates in the user's home must be the user's. */
    private void writeNote(SharedFolder shared, Path note) throws IOException {
        List<Path> created = Stream.iterate(
                        note, path -> path != null && (path.equals(note) || !Files.exists(path)), Path::getParent)
                .toList();
        shared.write(note);
        for (Path path : created) {
            giveAway(path, user.groupId());
        }
    }

    private void giveAway(Path path, int groupId) throws IOException {
        Files.setAttribute(path, "unix:uid", user.userId(), NOFOLLOW_LINKS);
        Files.setAttribute(path, "unix:gid", groupId, NOFOLLOW_LINKS);
    }

    /** The best witness first: the running server, its service, and the owner of the folders that it writes to. */
    private static Optional<String> serverUser(ServerLayout layout) {
        Path base =
                layout.sap() == null ? layout.folder() : layout.sap().platform().resolve("tomcat");
        return JvmProcesses.runningTomcat().stream()
                .filter(process -> process.base().map(Folders::real).equals(Optional.of(Folders.real(base))))
                .map(JvmProcess::user)
                .findFirst()
                .or(() -> Optional.ofNullable(layout.unit())
                        .map(unit -> unit.user().isEmpty() ? "root" : unit.user()))
                .or(() -> Stream.of("work", "logs")
                        .map(base::resolve)
                        .filter(folder -> isRoot() || !Files.isWritable(folder))
                        .flatMap(folder -> ownerOf(folder).stream())
                        .findFirst());
    }

    private static Optional<String> ownerOf(Path folder) {
        try {
            return Optional.of(Files.getOwner(folder).getName());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
