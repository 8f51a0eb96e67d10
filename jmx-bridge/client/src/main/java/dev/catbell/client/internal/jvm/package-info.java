/** What attaching needs to know of a JVM, on this machine and elsewhere alike. */
@NullMarked
package dev.catbell.client.internal.jvm;

import org.jspecify.annotations.NullMarked;
