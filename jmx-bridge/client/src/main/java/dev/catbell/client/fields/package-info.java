@NullMarked
package dev.catbell.client.fields;

import org.jspecify.annotations.NullMarked;
