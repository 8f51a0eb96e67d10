package dev.catbell.gui.nodes;

import dev.catbell.client.nodes.NodeView;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.StartEvent;
import java.util.List;

/** What the tray and the notices hear of the watched nodes, on other threads than JavaFX's. */
public interface DesktopListener {
    /** All watched nodes, whenever one has answered or failed to. */
    void nodes(List<NodeView> nodes);

    /** A node's start has ended. {@code scope} means that node alone. */
    void startEnded(Notice notice, NodeView node, NodeScope scope);

    /** Some webapps of a node were deployed or failed to be, or its start is stuck. */
    void startEvent(StartEvent event, Notice notice, String webapps, NodeView node, NodeScope scope);

    /** A node has a deadlock, or has run out of something. */
    void alarm(Notice notice);

    /** What an alarm told of is over. */
    void alarmEnded(Notice notice);

    /** Someone else made a change, a change has ended, or a node has caught up. */
    void changed(Notice notice);
}
