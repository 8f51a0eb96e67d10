@NullMarked
package dev.catbell.client.install;

import org.jspecify.annotations.NullMarked;
