package dev.catbell.shop.api;

/** Something that the request names does not exist. */
public class UnknownIdentifierException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnknownIdentifierException(String what, Object id) {
        super("There is no " + what + " " + id + ".");
    }
}
