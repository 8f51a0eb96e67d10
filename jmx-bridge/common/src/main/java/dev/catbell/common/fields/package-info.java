@NullMarked
package dev.catbell.common.fields;

import org.jspecify.annotations.NullMarked;
