@NullMarked
package dev.catbell.api.config;

import org.jspecify.annotations.NullMarked;
