@NullMarked
package dev.catbell.cli.doctor;

import org.jspecify.annotations.NullMarked;
