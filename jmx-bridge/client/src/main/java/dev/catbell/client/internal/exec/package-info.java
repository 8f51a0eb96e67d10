/** Reaches servers in containers and on other machines, through the user's own {@code docker}, {@code kubectl} or {@code ssh}. */
@NullMarked
package dev.catbell.client.internal.exec;

import org.jspecify.annotations.NullMarked;
