@NullMarked
package dev.catbell.cli.endpoints;

import org.jspecify.annotations.NullMarked;
