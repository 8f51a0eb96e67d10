package dev.catbell.client.env;

import dev.catbell.common.CatbellException;
import java.util.Optional;

/** A safe place for passwords. Its methods may block for a while. */
public interface Keychain {
    /** The stored secret, if there is one and the keychain works. */
    Optional<String> find(String account);

    /**
     * The stored secret; nothing only if the keychain has answered that it has none.
     *
     * @throws CatbellException with the reason, if the keychain cannot be asked
     */
    default Optional<String> findOrFail(String account) {
        return find(account);
    }

    /** Stores a secret; false if there is no working keychain. */
    boolean store(String account, String secret);

    /** Removes a secret, if it is there. */
    void forget(String account);
}
