/** Finds, measures and clears the caches of the platform, the webapps and Tomcat. */
@NullMarked
package dev.catbell.listener.caches;

import org.jspecify.annotations.NullMarked;
