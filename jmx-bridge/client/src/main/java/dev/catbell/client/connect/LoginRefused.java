package dev.catbell.client.connect;

import dev.catbell.common.CatbellException;

/** A node refused the password or token. Trying the same one again does no good. */
public final class LoginRefused extends CatbellException {
    private static final long serialVersionUID = 1L;

    LoginRefused(String message) {
        super(message);
    }
}
