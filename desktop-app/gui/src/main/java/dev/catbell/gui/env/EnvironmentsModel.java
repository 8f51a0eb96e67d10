package dev.catbell.gui.env;

import dev.catbell.client.Catbell;
import dev.catbell.client.env.Environment;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.settings.SettingsStore;
import dev.catbell.gui.work.BackgroundTasks;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** The environments to choose from, and the way into one: with its password from memory, the keychain or the user. */
public final class EnvironmentsModel {
    private final Catbell catbell;
    private final Workspace workspace;
    private final BackgroundTasks background;
    private final PasswordPrompt prompt;
    private final SettingsStore settings;
    private final ReadOnlyObjectWrapper<List<Environment>> saved =
            new ReadOnlyObjectWrapper<>(List.of(Environment.LOCAL));
    private final Map<Environment, String> secrets = new HashMap<>();
    private final Set<Environment> passing = new LinkedHashSet<>();
    private int openings;

    public EnvironmentsModel(Catbell catbell, Workspace workspace, Exports exports, SettingsStore settings) {
        this.catbell = catbell;
        this.workspace = workspace;
        this.background = exports.background();
        this.prompt = new PasswordPrompt(catbell.passwords(), exports);
        this.settings = settings;
    }

    /** The saved ones, and any that lasts only for this run. */
    public List<Environment> all() {
        return Stream.concat(saved.get().stream(), passing.stream()).distinct().toList();
    }

    /** Goes back to the environment that was shown last. */
    public void restore() {
        String last = settings.get().environment();
        int before = openings;
        reload(() -> saved.get().stream()
                .filter(environment -> openings == before
                        && !environment.discovered()
                        && environment.name().equals(last))
                .findFirst()
                .ifPresent(this::open));
    }

    /** Shows an environment. */
    public void open(Environment environment) {
        int opening = ++openings;
        if (!environment.needsSecret() || secrets.containsKey(environment)) {
            show(environment, secrets.getOrDefault(environment, ""));
            return;
        }
        background.call(() -> catbell.passwords().find(environment), found -> {
            if (opening == openings) {
                found.ifPresentOrElse(secret -> show(environment, secret), () -> askPassword(environment));
            }
        });
    }

    /** Shows an environment that is not saved, such as the demo's. */
    public void openForThisRun(Environment environment, String secret) {
        passing.add(environment);
        secrets.put(environment, secret);
        open(environment);
    }

    Catbell catbell() {
        return catbell;
    }

    void askPassword(Environment environment) {
        prompt.ask(environment, secret -> show(environment, secret));
    }

    ReadOnlyObjectProperty<List<Environment>> saved() {
        return saved.getReadOnlyProperty();
    }

    /** Reads the file again, which the command line may have changed. */
    void reload(Runnable then) {
        background.call(catbell.environments()::all, found -> {
            saved.set(found);
            then.run();
        });
    }

    /** Saves an environment, perhaps in the place of another, and shows it. */
    void save(
            Supplier<Environment> typed, Optional<Environment> replaced, Runnable onSaved, Consumer<String> onProblem) {
        background.call(
                () -> {
                    Environment environment = typed.get();
                    boolean sameName = replaced.filter(old -> old.name().equalsIgnoreCase(environment.name()))
                            .isPresent();
                    catbell.environments().save(environment, sameName);
                    replaced.filter(old -> !sameName).ifPresent(this::delete);
                    return environment;
                },
                environment -> {
                    onSaved.run();
                    reload(() -> open(environment));
                },
                onProblem);
    }

    void remove(Environment environment) {
        secrets.remove(environment);
        open(Environment.LOCAL);
        background.call(() -> delete(environment), removed -> reload(() -> {}));
    }

    private Environment delete(Environment environment) {
        Environment removed = catbell.environments().remove(environment.name());
        background.run(() -> catbell.passwords().forget(removed));
        return removed;
    }

    private void show(Environment environment, String secret) {
        secrets.put(environment, secret);
        workspace.show(environment, secret);
        settings.update(old -> old.withEnvironment(environment.name()));
    }
}
