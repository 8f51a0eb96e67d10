package dev.catbell.common;

/** A failure that the user can act on. Its message names the cause and the remedy, and is shown as it is. */
public class CatbellException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CatbellException(String message) {
        super(message);
    }

    public CatbellException(String message, Throwable cause) {
        super(message, cause);
    }
}
