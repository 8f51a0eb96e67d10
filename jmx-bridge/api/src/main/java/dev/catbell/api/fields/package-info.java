@NullMarked
package dev.catbell.api.fields;

import org.jspecify.annotations.NullMarked;
