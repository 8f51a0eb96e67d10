/** Config values that are read anew at each use, from Spring or from SAP Commerce. */
@NullMarked
package dev.catbell.occ.config;

import org.jspecify.annotations.NullMarked;
