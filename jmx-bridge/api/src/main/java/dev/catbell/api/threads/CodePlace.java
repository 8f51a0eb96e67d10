package dev.catbell.api.threads;

/**
 * Where a thread is.
 *
 * @param frame the innermost frame of the application's code or, where there is none, of a library
 * @param own whether that frame is the application's
 * @param activity what happens below it, such as {@code computing} or {@code waiting for a lock}
 */
public record CodePlace(String frame, boolean own, String activity) {

    /** Such as "sleeping in com.shop.Cart.total(Cart.java:42)". */
    public String describe() {
        return frame.isEmpty() ? activity : activity + " in " + frame;
    }
}
