@NullMarked
package dev.catbell.client.nodes;

import org.jspecify.annotations.NullMarked;
