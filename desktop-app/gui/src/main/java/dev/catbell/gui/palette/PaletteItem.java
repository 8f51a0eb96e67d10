package dev.catbell.gui.palette;

import dev.catbell.gui.widgets.Icon;

/**
 * One line of the palette.
 *
 * @param hint its keys, or what kind of thing it is
 */
public record PaletteItem(Icon icon, String title, String hint, Runnable action) {}
