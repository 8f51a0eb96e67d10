@NullMarked
package dev.catbell.listener.fields;

import org.jspecify.annotations.NullMarked;
