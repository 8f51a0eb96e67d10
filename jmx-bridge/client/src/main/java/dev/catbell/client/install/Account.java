package dev.catbell.client.install;

import dev.catbell.common.files.Folders;
import dev.catbell.common.process.ProcessLauncher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A user of a Unix system. */
record Account(String name, int userId, int groupId) {
    private static final Duration LOOK_UP_PATIENCE = Duration.ofSeconds(10);
    private static final int HOME_FIELD = 5;

    /** Asks the system, which also knows the users of a directory service. Nothing if there is no such user. */
    static Optional<Account> named(String name) {
        return number("id", "-u", "--", name)
                .flatMap(user -> number("id", "-g", "--", name).map(group -> new Account(name, user, group)));
    }

    /** The same user, running with another group. */
    Account inGroup(String group) {
        return group.isEmpty()
                ? this
                : field("group", group, 2)
                        .map(id -> new Account(name, userId, Integer.parseInt(id)))
                        .orElse(this);
    }

    Optional<Path> home() {
        return field("passwd", name, HOME_FIELD).map(Path::of);
    }

    /** Whether this user can reach what lies in a folder. Rights through a further group are not counted. */
    boolean canEnter(Path folder) {
        for (Path step = Folders.real(folder); step != null && userId != 0; step = step.getParent()) {
            try {
                Map<String, Object> ids = Files.readAttributes(step, "unix:uid,gid");
                PosixFilePermission needed = PosixFilePermission.OTHERS_EXECUTE;
                if (Objects.equals(ids.get("uid"), userId)) {
                    needed = PosixFilePermission.OWNER_EXECUTE;
                } else if (Objects.equals(ids.get("gid"), groupId)) {
                    needed = PosixFilePermission.GROUP_EXECUTE;
                }
                if (!Files.getPosixFilePermissions(step).contains(needed)) {
                    return false;
                }
            } catch (IOException hidden) {
                return false;
            }
        }
        return true;
    }

    private static Optional<String> field(String database, String key, int index) {
        return output("getent", database, "--", key)
                .map(line -> line.split(":", -1))
                .filter(fields -> fields.length > index)
                .map(fields -> fields[index]);
    }

    private static Optional<Integer> number(String... command) {
        return output(command).filter(text -> text.matches("\\d{1,10}")).map(Integer::parseUnsignedInt);
    }

    private static Optional<String> output(String... command) {
        return ProcessLauncher.ofThisProcess()
                .output(List.of(command), LOOK_UP_PATIENCE)
                .map(String::strip);
    }
}
