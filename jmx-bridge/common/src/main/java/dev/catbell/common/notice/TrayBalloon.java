package dev.catbell.common.notice;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.SystemTray;
import java.awt.TrayIcon;
import java.awt.image.BufferedImage;
import java.io.DataInputStream;
import java.io.IOException;

/** The program that shows the notice on its standard input as a tray balloon, and then ends. */
final class TrayBalloon {
    /** Written to standard output once the balloon is up. */
    static final int SHOWN = 6;

    private static final int DOCKING_MILLIS = 500;
    private static final int VISIBLE_MILLIS = 8000;
    private static final int SIZE = 32;

    private TrayBalloon() {}

    public static void main(String[] arguments) throws InterruptedException {
        try {
            DataInputStream in = new DataInputStream(System.in);
            show(new Notice(in.readUTF(), in.readUTF(), in.readBoolean()));
        } catch (IOException | AWTException | RuntimeException noTray) {
            System.exit(1);
        }
        System.exit(0);
    }

    private static void show(Notice notice) throws AWTException, InterruptedException {
        TrayIcon icon =
                new TrayIcon(bell(notice.failure() ? new Color(0xCF222E) : new Color(0x1A7F37)), notice.title());
        icon.setImageAutoSize(true);
        SystemTray.getSystemTray().add(icon);
        // The balloon points at the icon, which has no place until the tray has taken it in.
        Thread.sleep(DOCKING_MILLIS);
        icon.displayMessage(
                notice.title(),
                notice.message(),
                notice.failure() ? TrayIcon.MessageType.ERROR : TrayIcon.MessageType.INFO);
        System.out.write(SHOWN);
        System.out.flush();
        Thread.sleep(VISIBLE_MILLIS);
    }

    private static Image bell(Color colour) {
        BufferedImage image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setColor(colour);
        pen.fillArc(7, 3, 18, 38, 0, 180);
        pen.fillRoundRect(3, 21, 26, 4, 4, 4);
        pen.fillOval(13, 24, 6, 6);
        pen.dispose();
        return image;
    }
}
