package dev.catbell.listener.http;

import org.jolokia.json.JSONObject;

/** A request that is turned away before it reaches an MBean. */
final class HttpRefusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final int status;

    HttpRefusal(int status, String why) {
        super(why, null, false, false);
        this.status = status;
    }

    /** In the shape of Jolokia's errors. */
    LazyJolokiaAgent.Reply reply() {
        boolean access = status == 401 || status == 403 || status == 429;
        JSONObject error = new JSONObject();
        error.put("status", status);
        error.put("error_type", (access ? SecurityException.class : IllegalArgumentException.class).getName());
        error.put("error", getMessage());
        return new LazyJolokiaAgent.Reply(status, error);
    }
}
