/** The server's other MBeans, as masked text. */
@NullMarked
package dev.catbell.api.mbeans;

import org.jspecify.annotations.NullMarked;
