/** Registers the listener's MXBeans, and refuses writes on a read-only node. */
@NullMarked
package dev.catbell.listener.jmx;

import org.jspecify.annotations.NullMarked;
