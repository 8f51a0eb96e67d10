/** The way in for whoever can run a program as the server's user, as through {@code docker exec} or SSH. */
@NullMarked
package dev.catbell.listener.exec;

import org.jspecify.annotations.NullMarked;
