@NullMarked
package dev.catbell.listener.jmx;

import org.jspecify.annotations.NullMarked;
