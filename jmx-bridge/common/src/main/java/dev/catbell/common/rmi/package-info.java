@NullMarked
package dev.catbell.common.rmi;

import org.jspecify.annotations.NullMarked;
