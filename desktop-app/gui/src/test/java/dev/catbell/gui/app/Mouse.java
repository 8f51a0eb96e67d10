package dev.catbell.gui.app;

import static dev.catbell.gui.app.RunningApp.onFx;
import static dev.catbell.gui.app.RunningApp.patiently;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventHandler;
import javafx.event.EventType;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.PickResult;
import javafx.scene.robot.Robot;
import org.testfx.api.FxRobot;

/** A mouse that hits what it aims at, however slow the machine is and whatever moves meanwhile. */
final class Mouse {
    /**
     * What to hit.
     *
     * @param find waits for the node
     * @param stillMeant false once a list has given the node to another row
     */
    record Aim(Supplier<Node> find, Predicate<Node> stillMeant) {}

    private final Scene scene;
    private final FxRobot robot;

    Mouse(Scene scene, FxRobot robot) {
        this.scene = scene;
        this.robot = robot;
    }

    /** Jumps there, since the robot's gliding would take much of the tests' time. */
    Node pointAt(Aim aim) {
        while (true) {
            Node node = aim.find().get();
            boolean there = onFx(() -> {
                // A table may have replaced the cell meanwhile, which then has no place.
                Bounds bounds = node.localToScreen(node.getLayoutBounds());
                if (bounds != null) {
                    new Robot().mouseMove(bounds.getCenterX(), bounds.getCenterY());
                }
                return bounds != null;
            });
            if (there) {
                return node;
            }
        }
    }

    /** Clicks through the display server. A click that lands elsewhere is swallowed and made again. */
    void click(Aim aim) {
        patiently().pollInSameThread().alias("a click that hits").until(() -> clickOnce(aim));
    }

    /**
     * Sends both clicks as events. JavaFX counts real clicks by the time at which it handles them, so a busy machine
     * turns a double click into two single ones.
     */
    void doubleClick(Aim aim) {
        patiently().pollInSameThread().alias("a double click").until(() -> {
            Node node = pointAt(aim);
            return onFx(() -> {
                if (node.getScene() == null || !aim.stillMeant().test(node)) {
                    return false;
                }
                sendClick(node, 1);
                sendClick(node, 2);
                return true;
            });
        });
    }

    private boolean clickOnce(Aim aim) {
        ClickGuard guard = new ClickGuard(pointAt(aim), aim.stillMeant());
        onFx(() -> {
            scene.addEventFilter(MouseEvent.ANY, guard);
            return true;
        });
        robot.clickOn();
        patiently().alias("the click's arrival").until(guard.hit::isDone);
        return onFx(() -> {
            scene.removeEventFilter(MouseEvent.ANY, guard);
            return guard.hit.join();
        });
    }

    private static void sendClick(Node node, int count) {
        Bounds bounds = node.localToScene(node.getLayoutBounds());
        double x = bounds.getCenterX();
        double y = bounds.getCenterY();
        for (EventType<MouseEvent> type :
                List.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED, MouseEvent.MOUSE_CLICKED)) {
            boolean down = type.equals(MouseEvent.MOUSE_PRESSED);
            Event.fireEvent(
                    node,
                    new MouseEvent(
                            type,
                            x,
                            y,
                            x,
                            y,
                            MouseButton.PRIMARY,
                            count,
                            false,
                            false,
                            false,
                            false,
                            down,
                            false,
                            false,
                            false,
                            false,
                            true,
                            new PickResult(node, x, y)));
        }
    }

    private static final class ClickGuard implements EventHandler<MouseEvent> {
        private final Node node;
        private final Predicate<Node> stillMeant;
        private final CompletableFuture<Boolean> hit = new CompletableFuture<>();

        ClickGuard(Node node, Predicate<Node> stillMeant) {
            this.node = node;
            this.stillMeant = stillMeant;
        }

        @Override
        public void handle(MouseEvent event) {
            if (event.getEventType().equals(MouseEvent.MOUSE_PRESSED)) {
                hit.complete(isOnNode(event));
            }
            if (!hit.getNow(true)) {
                event.consume();
            }
        }

        private boolean isOnNode(MouseEvent event) {
            return event.getTarget() instanceof Node picked
                    && (isWithin(picked, node) || isWithin(node, picked))
                    && node.localToScene(node.getLayoutBounds()).contains(event.getSceneX(), event.getSceneY())
                    && stillMeant.test(node);
        }

        private static boolean isWithin(Node inner, Node outer) {
            return Stream.iterate(inner, Objects::nonNull, Node::getParent).anyMatch(outer::equals);
        }
    }
}
