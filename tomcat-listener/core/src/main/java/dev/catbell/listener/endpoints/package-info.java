/** Lists each webapp's operations, counts their calls and enforces restrictions. */
@NullMarked
package dev.catbell.listener.endpoints;

import org.jspecify.annotations.NullMarked;
