@NullMarked
package dev.catbell.client.config;

import org.jspecify.annotations.NullMarked;
