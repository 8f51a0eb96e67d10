@NullMarked
package dev.catbell.client.env;

import org.jspecify.annotations.NullMarked;
