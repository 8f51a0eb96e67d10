package dev.catbell.api.endpoints;

/**
 * One combination of caching headers seen in replies of status 200 to GET requests.
 *
 * @param path an operation's pattern or, for a static file, its path
 * @param cacheControl empty where the header was absent
 * @param validator whether it had an ETag or a Last-Modified
 * @param authenticated whether the request had an Authorization header or a logged-in user
 */
public record ResponseProfile(String path, String cacheControl, boolean validator, boolean authenticated, long count) {}
