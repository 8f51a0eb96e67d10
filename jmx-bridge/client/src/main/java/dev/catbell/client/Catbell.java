package dev.catbell.client;

import dev.catbell.client.attach.Attacher;
import dev.catbell.client.changes.Presets;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Environments;
import dev.catbell.client.env.Keychain;
import dev.catbell.client.env.Passwords;
import dev.catbell.client.env.SystemKeychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.client.install.Installer;
import dev.catbell.client.internal.exec.Workloads;
import dev.catbell.client.launch.Demo;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * The way into the client, for the window and the command line alike. Failures that the user can act on are
 * {@link CatbellException}s.
 *
 * @param variables the environment variables that count
 */
public record Catbell(Map<String, String> variables, Keychain keychain, Distribution distribution) {
    private static final String AUTHOR_VARIABLE = "CATBELL_AUTHOR";

    /** The client for this process's variables, this desktop's keychain and this installation. */
    public static Catbell ofThisProcess() {
        return new Catbell(System.getenv(), new SystemKeychain(), Distribution.ofThisApplication());
    }

    /** Where everything is stored. */
    public CatbellHome home() {
        return CatbellHome.of(variables);
    }

    /** The name in the journal: {@code CATBELL_AUTHOR}, or else the user's login. */
    public String author() {
        String named = variables.getOrDefault(AUTHOR_VARIABLE, "").strip();
        return named.isEmpty() ? System.getProperty("user.name") : named;
    }

    /** The same client with another name in the journal. */
    public Catbell actingAs(String author) {
        Map<String, String> changed = new HashMap<>(variables);
        changed.put(AUTHOR_VARIABLE, author);
        return new Catbell(changed, keychain, distribution);
    }

    /** The saved environments. */
    public Environments environments() {
        return new Environments(home());
    }

    /** Their passwords and tokens. */
    public Passwords passwords() {
        return new Passwords(variables, keychain);
    }

    /** The saved presets. */
    public Presets presets() {
        return new Presets(home());
    }

    /** Puts the listener into servers. */
    public Installer installer() {
        return new Installer(distribution, variables);
    }

    /** Loads the listener into servers that are running. */
    public Attacher attacher() {
        return new Attacher(home(), distribution);
    }

    /** The way to containers and other machines. It is for Catbell's own faces. */
    public Workloads workloads() {
        return new Workloads(variables, () -> distribution.file(Distribution.LISTENER));
    }

    /** The demo, if this installation has it. */
    public Optional<Demo> demo() {
        return ServiceLoader.load(Demo.class).findFirst();
    }

    /**
     * Opens an environment. Nothing is connected until the first call.
     *
     * @param secret its password or token where it {@linkplain Environment#needsSecret needs one}; otherwise empty
     */
    public Session open(Environment environment, String secret) {
        return new Session(this, environment, secret);
    }

    /** Leaves the variables out, which may hold secrets. */
    @Override
    public String toString() {
        return "Catbell in " + home().root();
    }
}
