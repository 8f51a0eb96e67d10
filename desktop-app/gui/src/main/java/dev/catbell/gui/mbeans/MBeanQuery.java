package dev.catbell.gui.mbeans;

import dev.catbell.gui.nodes.NodeQuery;
import dev.catbell.gui.nodes.NodeScope;
import dev.catbell.gui.screen.ScreenContext;
import java.util.List;
import java.util.function.BiFunction;
import javax.management.MBeanServerDelegate;

/**
 * A query whose way of reading depends on the environment and on an MBean. While both stay the same, so does what it
 * shows until the next answer has come.
 *
 * @param <V> what is made of the nodes' answers
 */
final class MBeanQuery<V> {
    private final ScreenContext context;
    private final BiFunction<NodeScope, String, NodeQuery.Source<?, V>> sources;
    private final NodeQuery<V> query;
    private List<?> asked = List.of();

    MBeanQuery(ScreenContext context, BiFunction<NodeScope, String, NodeQuery.Source<?, V>> sources) {
        this.context = context;
        this.sources = sources;
        // Never read: the first load replaces it.
        query = context.query(sources.apply(context.scope(), MBeanServerDelegate.DELEGATE_NAME.toString()));
    }

    NodeQuery<V> query() {
        return query;
    }

    void load(String mbean) {
        List<?> now = List.of(context.scope().session(), mbean);
        if (now.equals(asked)) {
            query.reload();
        } else {
            asked = now;
            query.use(sources.apply(context.scope(), mbean));
        }
    }
}
