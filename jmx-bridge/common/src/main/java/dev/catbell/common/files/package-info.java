@NullMarked
package dev.catbell.common.files;

import org.jspecify.annotations.NullMarked;
