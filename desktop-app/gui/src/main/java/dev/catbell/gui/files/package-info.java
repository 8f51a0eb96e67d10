/** File dialogs, imports, exports and the text viewer. */
@NullMarked
package dev.catbell.gui.files;

import org.jspecify.annotations.NullMarked;
