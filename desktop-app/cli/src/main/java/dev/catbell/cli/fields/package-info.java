@NullMarked
package dev.catbell.cli.fields;

import org.jspecify.annotations.NullMarked;
