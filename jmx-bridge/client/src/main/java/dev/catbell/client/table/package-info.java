@NullMarked
package dev.catbell.client.table;

import org.jspecify.annotations.NullMarked;
