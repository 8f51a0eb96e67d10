/** The Java agent: finds Tomcat's class loader, and loads the listener below it. It links against no class of Tomcat's. */
@NullMarked
package dev.catbell.listener.agent;

import org.jspecify.annotations.NullMarked;
