/** Reads and filters OpenAPI documents. */
@NullMarked
package dev.catbell.client.openapi;

import org.jspecify.annotations.NullMarked;
