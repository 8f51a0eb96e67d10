/** Spring Boot applications that embed Tomcat: their name, and how their start ends. */
@NullMarked
package dev.catbell.listener.boot;

import org.jspecify.annotations.NullMarked;
