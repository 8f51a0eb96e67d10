/** The tray of GNOME, KDE and Wayland desktops, which is reached over D-Bus. */
@NullMarked
package dev.catbell.gui.tray.statusnotifier;

import org.jspecify.annotations.NullMarked;
