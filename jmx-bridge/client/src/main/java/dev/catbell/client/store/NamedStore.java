package dev.catbell.client.store;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Things that the user saves under a name and can share as a file. Names match in any letter case.
 *
 * @param <T> the things
 * @param <C> the record that the file holds
 */
public abstract class NamedStore<T, C> {
    private static final int VERSION = 1;

    private final Path path;
    private final String noun;
    private final String command;
    private final Class<C> type;

    /** {@code noun} and {@code command} are for messages: "environment" and "env". */
    protected NamedStore(Path path, String noun, String command, Class<C> type) {
        this.path = path;
        this.noun = noun;
        this.command = command;
        this.type = type;
    }

    /** The name of one. */
    protected abstract String nameOf(T item);

    /** The list in a file's content; null where the file leaves it out. */
    protected abstract @Nullable List<T> unwrap(C content);

    /** A file's content. */
    protected abstract C wrap(List<T> items);

    /** Throws {@link CatbellException} for one that must not be saved. */
    protected void checkSavable(T item) {}

    /** All of them, by name. */
    public List<T> all() {
        return saved();
    }

    /**
     * Finds one.
     *
     * @throws CatbellException if there is none of that name
     */
    public T get(String name) {
        return find(name, all());
    }

    /** Saves one. Unless {@code replace} is set, a different one of the same name is an error. */
    public void save(T item, boolean replace) {
        saveAll(List.of(item), replace);
    }

    /** Removes a saved one, and gives it. */
    public T remove(String name) {
        T removed = find(name, saved());
        file().update(content -> wrap(
                itemsOf(content).stream().filter(item -> !item.equals(removed)).toList()));
        return removed;
    }

    /** Saves all of a shared file, or none, and gives their names. */
    public List<String> importFrom(Path shared, boolean replace, Consumer<String> warnings) {
        List<T> found = itemsOf(JsonFiles.read(shared, type, VERSION, warnings));
        if (found.isEmpty()) {
            throw new CatbellException(
                    shared + " holds no " + noun + ". Make such a file with 'catbell " + command + " export'.");
        }
        saveAll(found, replace);
        return found.stream().map(this::nameOf).toList();
    }

    /** The text of a file to share, with the named ones or, without names, all that are saved. */
    public String export(List<String> names) {
        List<T> saved = saved();
        return JsonFiles.text(
                wrap(
                        names.isEmpty()
                                ? saved
                                : names.stream().map(name -> find(name, saved)).toList()),
                VERSION);
    }

    private List<T> saved() {
        return itemsOf(file().read());
    }

    private T find(String name, List<T> among) {
        return among.stream()
                .filter(item -> nameOf(item).equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new CatbellException("There is no saved " + noun + " '" + name + "'."
                        + Spelling.didYouMean(
                                name, among.stream().map(this::nameOf).toList()) + " See 'catbell " + command
                        + " list'."));
    }

    private void saveAll(List<T> additions, boolean replace) {
        additions.forEach(this::checkSavable);
        file().update(content -> {
            Map<String, T> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            itemsOf(content).forEach(item -> byName.put(nameOf(item), item));
            for (T addition : additions) {
                T old = byName.put(nameOf(addition), addition);
                if (old != null && !old.equals(addition) && !replace) {
                    throw new CatbellException("A different " + noun + " '" + nameOf(old)
                            + "' exists. Choose another name, or replace it (--replace).");
                }
            }
            return wrap(List.copyOf(byName.values()));
        });
    }

    private List<T> itemsOf(C content) {
        return requireNonNullElse(unwrap(content), List.<T>of()).stream()
                .filter(Objects::nonNull)
                .toList();
    }

    private StoredFile<C> file() {
        return new StoredFile<>(path, type, VERSION, wrap(List.of()));
    }
}
