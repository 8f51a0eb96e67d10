package dev.catbell.client.connect;

import dev.catbell.common.CatbellException;

/** No answer came from a node. What was sent may or may not have been carried out. */
public final class LinkException extends CatbellException {
    private static final long serialVersionUID = 1L;

    public LinkException(String message) {
        super(message);
    }

    public LinkException(String message, Throwable cause) {
        super(message, cause);
    }
}
