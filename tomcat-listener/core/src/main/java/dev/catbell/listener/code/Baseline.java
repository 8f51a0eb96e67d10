package dev.catbell.listener.code;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.RunningCode;
import dev.catbell.common.files.FileTimes;
import dev.catbell.common.files.Folders;
import dev.catbell.listener.host.ShownText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one run of a webapp, or the process, started with. It holds no object of the application's. */
final class Baseline {
    private static final int MOST_NAMED = 10;
    private static final int LONGEST_NAME = 100;

    private final List<FileChecksums> files = new ArrayList<>();

    /** For the application's own archives, so that a change can be named by its class. */
    private final Map<Path, Entries> entries = new HashMap<>();

    /** The jars that the JVM has open, by size and identity. */
    private final Map<Path, String> held = new HashMap<>();

    private final Set<Path> overwritten = new TreeSet<>();
    private String doubt = "";
    private int size;

    /** An archive's entries, with the outcome of comparing them to the archive of one time. */
    private static final class Entries {
        final FileChecksums checksums;
        String comparedAt = "";
        Tally tally = new Tally();

        Entries(FileChecksums checksums) {
            this.checksums = checksums;
        }
    }

    /** The differences of one comparison. */
    private static final class Tally {
        final Set<String> names = new LinkedHashSet<>();
        final Set<Path> places = new HashSet<>();
        int changed;
        int served;

        void add(String file) {
            String name = file.substring(file.lastIndexOf('/') + 1);
            String shown = name.endsWith(".class") ? name.replaceFirst("(?<=.)\\$.*|\\.class$", "") : name;
            // A class counts once with its inner classes.
            if (!name.endsWith(".class") || !names.contains(shown)) {
                changed++;
            }
            if (names.size() < MOST_NAMED) {
                names.add(ShownText.line(shown, LONGEST_NAME));
            }
        }
    }

    /**
     * Reads the places.
     *
     * @param began when the start began
     * @param room how many files it may remember
     */
    Baseline(List<Place> places, long began, int room) {
        for (Place place : places) {
            try {
                FileChecksums read = FileChecksums.of(place, began, room - size);
                files.add(read);
                size += read.size();
                read.writtenLate()
                        .ifPresent(name -> doubt = ShownText.line(name, LONGEST_NAME)
                                + " was written after the start began, and before the listener could read it.");
                if (place.kind() == CodeLocation.Kind.JAR) {
                    held.put(place.path(), identityOf(place.path()));
                }
                if (place.isPacked() && place.equals(places.get(0)) && read.size() > 0) {
                    FileChecksums.ofEntries(place, (room - size) / 2).ifPresent(inside -> {
                        entries.put(place.path(), new Entries(inside));
                        size += inside.size();
                    });
                }
            } catch (IOException | IllegalArgumentException e) {
                doubt = unreadable(place, e);
            }
        }
    }

    /** The names of the open jars that have been written over. It reads no content, and a jar stays so once it was. */
    List<String> overwrittenJars() {
        held.keySet().stream()
                .filter(jar -> !identityOf(jar).equals(held.get(jar)))
                .forEach(overwritten::add);
        return overwritten.stream()
                .limit(MOST_NAMED)
                .map(jar -> ShownText.line(Folders.name(jar), LONGEST_NAME))
                .toList();
    }

    /** How many files it remembers. */
    int size() {
        return size;
    }

    /**
     * Compares with the disk.
     *
     * @param need what makes a changed file live, unless it is served as it is
     * @param otherDoubt a reason from outside why the files may not tell; empty if there is none
     */
    RunningCode compare(String webapp, RunningCode.Need need, ServedFiles served, String otherDoubt) {
        Tally tally = new Tally();
        String unsure = otherDoubt.isEmpty() ? doubt : otherDoubt;
        for (FileChecksums place : files) {
            try {
                compare(place, served, tally);
            } catch (IOException e) {
                unsure = unreadable(place.place(), e);
            }
        }
        tally.places.stream().filter(held::containsKey).forEach(overwritten::add);
        List<String> jars = overwrittenJars();
        if (!jars.isEmpty() && tally.changed == 0) {
            tally.add(jars.get(0));
        }
        return new RunningCode(
                webapp,
                builtAt(),
                tally.changed > 0 || !unsure.isEmpty() ? need : RunningCode.Need.NOTHING,
                List.copyOf(tally.names),
                tally.changed,
                tally.served,
                tally.served == 0 ? 0 : served.withinMillis(),
                !overwritten.isEmpty(),
                unsure);
    }

    private void compare(FileChecksums place, ServedFiles served, Tally tally) throws IOException {
        place.compare(new FileChecksums.Differences() {
            @Override
            public void changed(String name) {
                tally.places.add(place.place().path());
                Entries inside = entries.get(place.place().path());
                if (inside != null) {
                    Tally found = changedIn(inside, name);
                    found.names.stream().limit(MOST_NAMED - tally.names.size()).forEach(tally.names::add);
                    tally.changed += found.changed;
                } else if (served.includes(place.place(), name)) {
                    tally.served++;
                } else {
                    tally.add(name);
                }
            }

            @Override
            public void removed(boolean wasServed) {
                if (wasServed) {
                    tally.served++;
                } else {
                    tally.changed++;
                }
            }
        });
    }

    private static Tally changedIn(Entries archive, String name) {
        Path file = archive.checksums.place().path();
        String now = FileTimes.lastChangedMillis(file) + " " + file.toFile().lastModified() + " " + identityOf(file);
        if (!now.equals(archive.comparedAt)) {
            Tally tally = new Tally();
            try {
                archive.checksums.compareEntries(new FileChecksums.Differences() {
                    @Override
                    public void changed(String entry) {
                        tally.add(entry);
                    }

                    @Override
                    public void removed(boolean served) {
                        tally.changed++;
                    }
                });
            } catch (IOException | IllegalArgumentException halfWritten) {
                tally.add(name);
            }
            archive.tally = tally;
            archive.comparedAt = now;
        }
        return archive.tally;
    }

    /** Libraries are downloaded at any time, so a jar tells only if there is no folder of classes. */
    private long builtAt() {
        long ofClasses = files.stream()
                .filter(place -> place.place().kind() != CodeLocation.Kind.SERVER
                        && place.place().kind() != CodeLocation.Kind.JAR)
                .mapToLong(FileChecksums::newestCode)
                .max()
                .orElse(0);
        return ofClasses > 0 || files.isEmpty() || files.get(0).place().kind() != CodeLocation.Kind.JAR
                ? ofClasses
                : files.get(0).newestCode();
    }

    /** The JVM has read a jar's directory once, so another file or another length breaks it, whatever the content. */
    private static String identityOf(Path jar) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(jar, BasicFileAttributes.class);
            return attributes.fileKey() + " " + attributes.size();
        } catch (IOException missing) {
            return "";
        }
    }

    private static String unreadable(Place place, Exception cause) {
        return cause instanceof FileChecksums.TooMany
                ? cause.getMessage() + "."
                : place.path() + " could not be read: " + cause + ".";
    }
}
