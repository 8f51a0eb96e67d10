package dev.catbell.client.env;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.store.JsonFiles;
import dev.catbell.client.store.StoredFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The saved environments, in {@code environments.json}. Names match in any letter case. */
public final class Environments {
    private static final int VERSION = 1;

    private final StoredFile<Content> file;

    record Content(List<Environment> environments) {
        Content {
            environments = requireNonNullElse(environments, List.<Environment>of()).stream()
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    public Environments(CatbellHome home) {
        file = new StoredFile<>(home.resolve("environments.json"), Content.class, VERSION, new Content(List.of()));
    }

    /** {@code local}, then the saved ones. */
    public List<Environment> all() {
        return Stream.concat(Stream.of(Environment.LOCAL), file.read().environments().stream())
                .toList();
    }

    /**
     * Finds one.
     *
     * @throws CatbellException if there is none of that name
     */
    public Environment get(String name) {
        if (name.equalsIgnoreCase(Environment.LOCAL.name())) {
            return Environment.LOCAL;
        }
        List<Environment> all = all();
        return all.stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new CatbellException("There is no environment '" + name + "'."
                        + Spelling.didYouMean(
                                name, all.stream().map(Environment::name).toList()) + " See 'catbell env list'."));
    }

    /** Saves one. Unless {@code replace} is set, another of the same name is an error. */
    public void save(Environment environment, boolean replace) {
        saveAll(List.of(environment), replace);
    }

    /** Removes one, and gives what was removed. */
    public Environment remove(String name) {
        Environment removed = get(name);
        if (removed.discovered()) {
            throw new CatbellException("The environment 'local' is built in and cannot be removed.");
        }
        file.update(content -> new Content(content.environments().stream()
                .filter(saved -> !saved.equals(removed))
                .toList()));
        return removed;
    }

    /** Saves all environments of a shared file, or none, and gives them. */
    public List<Environment> importFrom(Path shared, boolean replace) {
        List<Environment> found = JsonFiles.read(shared, Content.class, VERSION).environments();
        if (found.isEmpty()) {
            throw new CatbellException(shared + " holds no environments. Make such a file with 'catbell env export'.");
        }
        saveAll(found, replace);
        return found;
    }

    /** The text of a file to share, with the named environments or, without names, all saved ones. */
    public String export(List<String> names) {
        Stream<Environment> chosen =
                names.isEmpty() ? all().stream() : names.stream().map(this::get);
        return JsonFiles.text(
                new Content(
                        chosen.filter(environment -> !environment.discovered()).toList()),
                VERSION);
    }

    private void saveAll(List<Environment> additions, boolean replace) {
        additions.forEach(Environments::checkSavable);
        file.update(content -> {
            Map<String, Environment> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            content.environments().forEach(saved -> byName.put(saved.name(), saved));
            for (Environment addition : additions) {
                Environment old = byName.put(addition.name(), addition);
                if (old != null && !old.equals(addition) && !replace) {
                    throw new CatbellException("An environment '" + old.name()
                            + "' exists with other settings. Choose another name, or replace it (--replace).");
                }
            }
            return new Content(List.copyOf(byName.values()));
        });
    }

    private static void checkSavable(Environment environment) {
        if (environment.discovered()) {
            throw new CatbellException("The name 'local' belongs to the nodes on this machine. Choose another.");
        }
        if (environment.nodes().isEmpty()) {
            throw new CatbellException(
                    "The environment '" + environment.name() + "' has no node. Give at least one address.");
        }
    }
}
