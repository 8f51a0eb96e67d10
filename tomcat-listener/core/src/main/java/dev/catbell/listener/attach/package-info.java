/** Finds the Tomcat that a JVM runs, and hears of those that it creates later. */
@NullMarked
package dev.catbell.listener.attach;

import org.jspecify.annotations.NullMarked;
