package dev.catbell.gui.tray.statusnotifier;

import dev.catbell.gui.tray.TrayIconPainter;
import dev.catbell.gui.tray.TrayState;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.types.Variant;

/** The icon as the panel reads it. */
final class ExportedIcon extends ReadOnlyProperties implements StatusNotifierItem {
    private static final String PIXMAPS = "a(iiay)";
    private static final List<Integer> SIZES = List.of(16, 22, 24, 32, 48, 64);

    private final Runnable open;
    private volatile TrayState state = TrayState.of(List.of());
    private volatile List<Object[]> pixmaps = pixmapsOf(state.mood());

    ExportedIcon(Runnable open) {
        this.open = open;
    }

    /** Takes a state, and tells whether the picture has changed. */
    boolean show(TrayState next) {
        boolean redrawn = next.mood() != state.mood();
        if (redrawn) {
            pixmaps = pixmapsOf(next.mood());
        }
        state = next;
        return redrawn;
    }

    /** Never "Passive", which would hide the icon. */
    String status() {
        return state.mood() == TrayState.Mood.FAILED ? "NeedsAttention" : "Active";
    }

    @Override
    public Map<String, Variant<?>> GetAll(String interfaceName) {
        return Map.ofEntries(
                Map.entry("Id", new Variant<>("catbell")),
                Map.entry("Title", new Variant<>("Catbell")),
                Map.entry("Category", new Variant<>("ApplicationStatus")),
                Map.entry("Status", new Variant<>(status())),
                Map.entry("WindowId", new Variant<>(0)),
                Map.entry("IconName", new Variant<>("")),
                Map.entry("IconPixmap", new Variant<>(pixmaps, PIXMAPS)),
                Map.entry("AttentionIconName", new Variant<>("")),
                Map.entry("AttentionIconPixmap", new Variant<>(pixmaps, PIXMAPS)),
                Map.entry("OverlayIconName", new Variant<>("")),
                Map.entry("OverlayIconPixmap", new Variant<>(List.of(), PIXMAPS)),
                Map.entry(
                        "ToolTip",
                        new Variant<>(new Object[] {"", List.of(), state.summary(), ""}, "(s" + PIXMAPS + "ss)")),
                Map.entry("ItemIsMenu", new Variant<>(false)),
                Map.entry("Menu", new Variant<>(new DBusPath(ExportedMenu.PATH))));
    }

    @Override
    public void activate(int x, int y) {
        open.run();
    }

    @Override
    public void secondaryActivate(int x, int y) {
        open.run();
    }

    @Override
    public void scroll(int delta, String orientation) {
        // There is nothing to scroll through.
    }

    @Override
    public String getObjectPath() {
        return "/StatusNotifierItem";
    }

    /** Width, height and ARGB pixels in network byte order, for each size. */
    private static List<Object[]> pixmapsOf(TrayState.Mood mood) {
        List<Object[]> pixmaps = new ArrayList<>();
        for (int size : SIZES) {
            BufferedImage image = TrayIconPainter.rounded(mood, size);
            ByteBuffer pixels = ByteBuffer.allocate(Integer.BYTES * size * size);
            pixels.asIntBuffer().put(image.getRGB(0, 0, size, size, null, 0, size));
            pixmaps.add(new Object[] {size, size, pixels.array()});
        }
        return pixmaps;
    }
}
