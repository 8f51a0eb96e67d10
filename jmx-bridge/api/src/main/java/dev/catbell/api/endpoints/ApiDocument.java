package dev.catbell.api.endpoints;

/**
 * A webapp's OpenAPI or Swagger document.
 *
 * @param content the document as served; empty if it could not be had
 * @param problem why it could not be had; otherwise empty
 */
public record ApiDocument(String webapp, String content, String problem) {}
