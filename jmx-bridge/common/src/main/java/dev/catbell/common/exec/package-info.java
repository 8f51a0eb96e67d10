/** What the app, its helper in a container and the listener share of the exec transport. */
@NullMarked
package dev.catbell.common.exec;

import org.jspecify.annotations.NullMarked;
