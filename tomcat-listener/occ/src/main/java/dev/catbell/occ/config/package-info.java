@NullMarked
package dev.catbell.occ.config;

import org.jspecify.annotations.NullMarked;
