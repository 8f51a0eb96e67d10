package dev.catbell.api.threads;

/**
 * Where a thread is.
 *
 * @param frame the innermost frame of the application's code. Where there is none, it is the work in words, such as
 *     {@code rendering a template}, or else a library's frame.
 * @param own whether that frame is the application's
 * @param activity what happens below it, such as {@code computing} or {@code waiting for a lock}
 */
public record CodePlace(String frame, boolean own, String activity) {

    /** Such as "sleeping in com.shop.Cart.total(Cart.java:42)". */
    public String describe() {
        return frame.isEmpty() ? activity : activity + " " + where();
    }

    /** Such as "in com.shop.Cart.total(Cart.java:42)", or "while rendering a template". */
    public String where() {
        return (own || frame.contains("(") ? "in " : "while ") + frame;
    }
}
