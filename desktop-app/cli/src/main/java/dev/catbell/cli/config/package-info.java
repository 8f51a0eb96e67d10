@NullMarked
package dev.catbell.cli.config;

import org.jspecify.annotations.NullMarked;
