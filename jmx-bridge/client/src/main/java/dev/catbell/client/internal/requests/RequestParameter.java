package dev.catbell.client.internal.requests;

/**
 * One input of an operation.
 *
 * @param place where it goes, in OpenAPI's words: {@code path}, {@code query}, {@code header}, {@code cookie},
 *     {@code formData} or {@code body}
 * @param type its type or, for a body, its media type; empty if it is not told
 */
public record RequestParameter(String name, String place, String type, boolean required, String description) {}
