package dev.catbell.gui.tray;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** The tray's icon: the bell with its ears, on a ground whose colour and sign tell the mood. */
public final class TrayIconPainter {
    private static final double GRID = 24;
    private static final double CORNER_SHARE = 0.4;

    private TrayIconPainter() {}

    /** The ground fills the square, because X11 trays show grey through whatever is transparent. */
    static BufferedImage square(TrayState.Mood mood, int size) {
        return draw(mood, size, 0);
    }

    /** For trays that show what is behind a transparent corner. */
    public static BufferedImage rounded(TrayState.Mood mood, int size) {
        return draw(mood, size, (int) (size * CORNER_SHARE));
    }

    private static BufferedImage draw(TrayState.Mood mood, int size, int corner) {
        BufferedImage image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        Color ground = groundOf(mood);
        pen.setColor(ground);
        pen.fillRoundRect(0, 0, size, size, corner, corner);
        pen.scale(size / GRID, size / GRID);
        pen.setColor(Color.WHITE);
        pen.fill(new Ellipse2D.Double(3.5, 5, 17, 17));
        pen.fill(line(4, 11, 4, 2, 11, 6));
        pen.fill(line(20, 11, 20, 2, 13, 6));
        pen.setColor(ground);
        pen.setStroke(new BasicStroke(2.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        signOf(mood).forEach(pen::draw);
        pen.dispose();
        return image;
    }

    private static Color groundOf(TrayState.Mood mood) {
        return new Color(
                switch (mood) {
                    case IDLE -> 0x57606A;
                    case READY -> 0x1A7F37;
                    case STARTING -> 0xB87800;
                    case FAILED -> 0xCF222E;
                });
    }

    /** The bell's slit, a tick, a clock's hands, a cross. */
    private static List<Path2D> signOf(TrayState.Mood mood) {
        return switch (mood) {
            case IDLE -> List.of(line(3, 12, 21, 12), line(12, 17, 12, 22));
            case READY -> List.of(line(8, 13.8, 11, 16.8, 16, 10.8));
            case STARTING -> List.of(line(12, 9, 12, 14, 15.5, 16));
            case FAILED -> List.of(line(8.8, 10.4, 15.2, 16.8), line(15.2, 10.4, 8.8, 16.8));
        };
    }

    private static Path2D line(double... points) {
        Path2D path = new Path2D.Double();
        path.moveTo(points[0], points[1]);
        for (int index = 2; index < points.length; index += 2) {
            path.lineTo(points[index], points[index + 1]);
        }
        return path;
    }
}
