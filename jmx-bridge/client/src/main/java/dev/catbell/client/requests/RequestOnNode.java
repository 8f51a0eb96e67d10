package dev.catbell.client.requests;

import dev.catbell.api.requests.ServedRequest;
import dev.catbell.common.text.Durations;

/** A request, with the node that serves it. */
public record RequestOnNode(String node, ServedRequest request) {

    /** The method and the target, as in "GET /shop/search?q=…". */
    public String call() {
        return request.method() + " " + request.target();
    }

    /** Its route or, where none is known or it stands for any path, its {@link #call}. */
    public String title() {
        return request.route().isEmpty() || request.route().endsWith("*") ? call() : request.route();
    }

    /** Where it is, or was for longest. */
    public String where() {
        return request.place() == null ? "not seen" : request.place().describe();
    }

    /** All of it in one line. */
    public String describe() {
        return Durations.formatMillis(request.millis()) + "  " + call()
                + (request.route().isEmpty() ? "" : " (" + request.route() + ")")
                + (request.status() == 0 ? "" : ", status " + request.status()) + ", " + where()
                + (request.thread().isEmpty() ? "" : ", on " + request.thread());
    }
}
