package dev.catbell.listener.endpoints;

import dev.catbell.common.CatbellException;

/**
 * The key of an endpoint change: {@code PREFIX/ID}.
 *
 * @param id not trimmed, so that an entry with a stray space can be taken off the list
 */
record EndpointKey(String prefix, String id) {
    static EndpointKey parse(String key) {
        int slash = key.indexOf('/');
        if (slash < 1 || slash == key.length() - 1 || key.contains(",")) {
            throw new CatbellException("'" + key + "' names no operation. Write PREFIX/OPERATION_ID, without a comma.");
        }
        return new EndpointKey(key.substring(0, slash), key.substring(slash + 1));
    }

    String text() {
        return prefix + "/" + id;
    }
}
