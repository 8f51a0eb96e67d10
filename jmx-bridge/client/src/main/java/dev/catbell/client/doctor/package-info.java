@NullMarked
package dev.catbell.client.doctor;

import org.jspecify.annotations.NullMarked;
