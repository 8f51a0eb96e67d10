@NullMarked
package dev.catbell.testkit.webapps.probe;

import org.jspecify.annotations.NullMarked;
