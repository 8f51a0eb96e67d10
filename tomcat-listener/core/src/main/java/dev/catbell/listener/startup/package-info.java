@NullMarked
package dev.catbell.listener.startup;

import org.jspecify.annotations.NullMarked;
