@NullMarked
package dev.catbell.listener.config;

import org.jspecify.annotations.NullMarked;
