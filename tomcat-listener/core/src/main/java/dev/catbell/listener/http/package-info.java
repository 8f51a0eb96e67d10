/** The optional Jolokia entry on the server's own HTTP connector, with its access checks. */
@NullMarked
package dev.catbell.listener.http;

import org.jspecify.annotations.NullMarked;
