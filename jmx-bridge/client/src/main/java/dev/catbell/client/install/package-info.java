/** Puts the listener into a server's folders, and takes it out again. */
@NullMarked
package dev.catbell.client.install;

import org.jspecify.annotations.NullMarked;
