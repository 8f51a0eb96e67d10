package dev.catbell.api.exceptions;

import java.util.List;

/**
 * The exceptions of one type from one place, or the lines without an exception from one log statement.
 *
 * @param id the same on every node that runs the same code
 * @param type the class of the root cause; empty for lines without an exception
 * @param place a stack frame, such as {@code com.shop.Cart.add(Cart.java:42)}; empty where there is none
 * @param own whether that frame is the application's, rather than a library's or the server's
 * @param logger the logger that first reported it; empty if none did
 * @param level the most severe one; an exception that escaped a request counts as {@code ERROR}
 * @param count an exception counts once, however often it is wrapped and logged
 * @param escaped how many of these escaped a request
 * @param routes the first few routes on which it happened, such as {@code GET /shop/carts/{id}}
 */
public record ExceptionGroup(
        String id,
        String type,
        String place,
        boolean own,
        String logger,
        String level,
        long count,
        long escaped,
        long first,
        long last,
        Novelty novelty,
        List<String> routes,
        ExceptionSample sample) {

    /** Whether the node had seen the group before its last start. */
    public enum Novelty {
        /** It had not. */
        NEW,
        /** It had. */
        KNOWN,
        /** The node has no record of an earlier run. */
        UNKNOWN
    }
}
