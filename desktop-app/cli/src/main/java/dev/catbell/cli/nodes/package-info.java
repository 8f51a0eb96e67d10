@NullMarked
package dev.catbell.cli.nodes;

import org.jspecify.annotations.NullMarked;
