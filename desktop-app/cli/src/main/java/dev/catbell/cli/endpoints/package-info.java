/** Lists, disables and enables an API's operations. */
@NullMarked
package dev.catbell.cli.endpoints;

import org.jspecify.annotations.NullMarked;
