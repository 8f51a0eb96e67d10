package dev.catbell.api.endpoints;

import java.util.List;

/**
 * One HTTP method on one path.
 *
 * @param webapp the context path
 * @param method {@code ANY} where the mapping names none
 * @param path the whole pattern, with context and servlet path
 * @param id the id that the restrictions interceptor matches
 * @param prefix the prefix of the list that governs it: its interceptor's, else that of a list which the webapp's
 *     config has, else {@code commercewebservices}
 * @param hidden whether it is on the list of operations that are left out of the OpenAPI document only
 */
public record Endpoint(
        String webapp,
        String method,
        String path,
        String id,
        String summary,
        List<String> tags,
        String prefix,
        boolean disabled,
        boolean hidden,
        Usage usage) {}
