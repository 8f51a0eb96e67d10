package dev.catbell.common.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Windows' access control lists, which stand where other systems have permission bits. */
public final class AccessLists {
    private AccessLists() {}

    /** Whether a path's rights are such a list. */
    public static boolean govern(Path path) {
        Set<String> views = path.getFileSystem().supportedFileAttributeViews();
        return views.contains("acl") && !views.contains("posix");
    }

    /** Takes every right to a file or folder that this process has made from all but its user. */
    public static void keepToOwner(Path path) throws IOException {
        try {
            allowOnly(path, List.of(creatorOf(path)));
        } catch (IOException e) {
            // FAT and some shares have no rights to take.
            if (Files.getFileStore(path).supportsFileAttributeView(AclFileAttributeView.class)) {
                throw e;
            }
        }
    }

    /**
     * The account of this process, from something that it has made. What an administrator makes belongs to the group, which
     * the same user is not in without elevation.
     */
    public static UserPrincipal creatorOf(Path made) throws IOException {
        UserPrincipal owner = Files.getOwner(made, LinkOption.NOFOLLOW_LINKS);
        return owner instanceof GroupPrincipal ? thisUser(made).orElse(owner) : owner;
    }

    /** Replaces the list. What is made in a folder later inherits it. */
    public static void allowOnly(Path path, Collection<UserPrincipal> accounts) throws IOException {
        AclEntryFlag[] inherited = Files.isDirectory(path)
                ? new AclEntryFlag[] {AclEntryFlag.FILE_INHERIT, AclEntryFlag.DIRECTORY_INHERIT}
                : new AclEntryFlag[0];
        view(path)
                .setAcl(accounts.stream()
                        .distinct()
                        .map(account -> AclEntry.newBuilder()
                                .setType(AclEntryType.ALLOW)
                                .setPrincipal(account)
                                .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                                .setFlags(inherited)
                                .build())
                        .toList());
    }

    /** The accounts and groups that have any right to a path. */
    public static Set<UserPrincipal> allowed(Path path) throws IOException {
        return view(path).getAcl().stream()
                .filter(entry -> entry.type() == AclEntryType.ALLOW)
                .map(AclEntry::principal)
                .collect(Collectors.toSet());
    }

    /** Gives a file the list of the one that it replaces. An empty one stands for none, as on FAT. */
    static void copy(Path from, Path to) throws IOException {
        List<AclEntry> entries = view(from).getAcl();
        if (!entries.isEmpty() && !entries.equals(view(to).getAcl())) {
            view(to).setAcl(entries);
        }
    }

    /** Nothing for the system's own account, which goes by the machine's name. */
    private static Optional<UserPrincipal> thisUser(Path anyPath) throws IOException {
        String name = System.getProperty("user.name");
        String domain = System.getenv("USERDOMAIN");
        if (name.endsWith("$")) {
            return Optional.empty();
        }
        try {
            return Optional.of(anyPath.getFileSystem()
                    .getUserPrincipalLookupService()
                    .lookupPrincipalByName(domain == null ? name : domain + "\\" + name));
        } catch (UserPrincipalNotFoundException aService) {
            return Optional.empty();
        }
    }

    private static AclFileAttributeView view(Path path) {
        return Files.getFileAttributeView(path, AclFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    }
}
