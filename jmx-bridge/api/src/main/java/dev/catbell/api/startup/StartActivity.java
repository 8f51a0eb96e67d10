package dev.catbell.api.startup;

/**
 * What one starting thread is doing at present.
 *
 * @param webapp a context path, or {@code Tomcat}
 * @param method as in {@link StartCause}
 * @param millis for how long it has been there
 */
public record StartActivity(String webapp, String method, WorkKind kind, long millis) {
    /** Such as "/shop: SolrWarmup.run, waiting on a socket". */
    public String place() {
        return webapp + ": " + StartCause.withoutPackage(method) + ", " + kind.activity();
    }
}
