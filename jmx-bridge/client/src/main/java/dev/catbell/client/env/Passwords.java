package dev.catbell.client.env;

import dev.catbell.common.CatbellException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds an environment's password or token: in the process's variables first, then in the keychain. */
public final class Passwords {
    /** The variable that holds the secret for any environment. */
    public static final String VARIABLE = "CATBELL_PASSWORD";

    private final Map<String, String> variables;
    private final Keychain keychain;

    public Passwords(Map<String, String> variables, Keychain keychain) {
        this.variables = variables;
        this.keychain = keychain;
    }

    /** The variable that holds the secret for this environment alone. */
    public static String variableFor(Environment environment) {
        return VARIABLE + "_" + environment.name().toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }

    /** The secret, if one is known. */
    public Optional<String> find(Environment environment) {
        return inVariables(environment).or(() -> keychain.find(account(environment)));
    }

    /**
     * The secret, where nobody can be asked for it. Nothing only if none is stored.
     *
     * @throws CatbellException if no variable has it, and the keychain cannot be asked
     */
    public Optional<String> findOrFail(Environment environment) {
        try {
            return inVariables(environment).or(() -> keychain.findOrFail(account(environment)));
        } catch (CatbellException e) {
            throw new CatbellException(
                    (environment.discovered() ? "These nodes need" : "'" + environment.name() + "' needs")
                            + " a password or token, and Catbell cannot tell whether one is stored. " + e.getMessage()
                            + " Without the keychain, set "
                            + (environment.discovered() ? "" : variableFor(environment) + " or ") + VARIABLE + ".",
                    e);
        }
    }

    private Optional<String> inVariables(Environment environment) {
        return Optional.ofNullable(variables.get(variableFor(environment)))
                .or(() -> Optional.ofNullable(variables.get(VARIABLE)));
    }

    /** Stores the secret in the keychain; false if there is none, and then it is stored nowhere. */
    public boolean store(Environment environment, String secret) {
        return keychain.store(account(environment), secret);
    }

    /** Removes the secret from the keychain. */
    public void forget(Environment environment) {
        if (environment.needsSecret()) {
            keychain.forget(account(environment));
        }
    }

    private static String account(Environment environment) {
        return environment.name().toLowerCase(Locale.ROOT);
    }
}
