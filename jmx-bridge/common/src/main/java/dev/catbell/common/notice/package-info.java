@NullMarked
package dev.catbell.common.notice;

import org.jspecify.annotations.NullMarked;
