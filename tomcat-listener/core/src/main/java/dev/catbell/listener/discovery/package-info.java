/** The loopback JMX connector, and the file through which the app on this machine finds it. */
@NullMarked
package dev.catbell.listener.discovery;

import org.jspecify.annotations.NullMarked;
