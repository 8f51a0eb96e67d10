package dev.catbell.listener.stacks;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.listener.host.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Sampled stacks, merged, in a fixed number of bytes. It holds text only. */
public final class CallTree {
    /** A node, and its width while the tree is pruned. */
    private static final int BYTES_PER_NODE = 56;

    private static final int BYTES_PER_EXPORTED = 580;
    private static final String LEFT_OUT = "… (further frames left out, for want of room)";
    /** Deeper recursion is counted in the frame at this depth. */
    private static final int DEEPEST = 400;

    private final Node root = new Node(null, "", "", false);
    private final int mostNodes;
    private final int mostExported;
    private int size;

    /** A frame below those that called it. Its names are the JVM's own interned strings, and so take no memory. */
    public static final class Node {
        final @Nullable Node parent;
        final String type;
        final String method;
        final boolean own;
        float millis;

        @Nullable
        Node firstChild;

        @Nullable
        Node nextSibling;

        private Node(@Nullable Node parent, String type, String method, boolean own) {
            this.parent = parent;
            this.type = type;
            this.method = method;
            this.own = own;
        }

        /** Counts time in this frame and its callers. */
        public void add(double spent) {
            for (Node node = this; node != null; node = node.parent) {
                node.millis += (float) spent;
            }
        }

        List<Node> children() {
            List<Node> children = new ArrayList<>();
            for (Node child = firstChild; child != null; child = child.nextSibling) {
                children.add(child);
            }
            return children;
        }
    }

    /** One of so many trees that exist at one time, and share the budget. */
    public CallTree(int trees) {
        mostNodes = Budget.CALL_TREES.count(BYTES_PER_NODE) / trees;
        mostExported = Budget.ANSWER.count(BYTES_PER_EXPORTED) / Math.min(trees, 2);
    }

    /** Adds a stack under a named root. A full tree drops its narrowest branches first. */
    public void add(String rootName, StackTraceElement[] stack, ApplicationClasses classes, double millis) {
        if (size + DEEPEST >= mostNodes) {
            prune(root, narrowestKept(mostNodes / 2));
            size = widths().length;
        }
        locate(rootName, stack, classes).add(millis);
    }

    /**
     * The node of a stack's innermost frame, for time that is yet to pass. A full tree gives a node that says so, below
     * the last frame that it has.
     */
    public Node locate(String rootName, StackTraceElement[] stack, ApplicationClasses classes) {
        Node node = childOf(root, rootName, "", classes);
        int depth = 0;
        for (int index = outermostOfInterest(stack); index >= 0 && depth < DEEPEST; index--) {
            String type = stack[index].getClassName();
            String method = stack[index].getMethodName();
            if (isPlumbing(type)) {
                continue;
            }
            if (size >= mostNodes && findChild(node, type, method) == null) {
                return childOf(node, LEFT_OUT, "", classes);
            }
            node = childOf(node, type, method, classes);
            depth++;
        }
        return node;
    }

    /** The widest frames, each followed by those that it called. */
    public List<FlameFrame> export() {
        List<FlameFrame> frames = new ArrayList<>();
        export(root, 0, narrowestKept(mostExported), frames);
        return frames;
    }

    private static void export(Node parent, int depth, float narrowest, List<FlameFrame> frames) {
        List<Node> children = parent.children();
        children.sort(Comparator.comparingDouble((Node child) -> child.millis).reversed());
        for (Node child : children) {
            if (child.millis >= narrowest) {
                frames.add(new FlameFrame(
                        depth,
                        child.method.isEmpty() ? child.type : child.type + "." + child.method,
                        Math.round(child.millis),
                        child.own));
                export(child, depth + 1, narrowest, frames);
            }
        }
    }

    private static @Nullable Node findChild(Node parent, String type, String method) {
        for (Node child = parent.firstChild; child != null; child = child.nextSibling) {
            if (child.method.equals(method) && child.type.equals(type)) {
                return child;
            }
        }
        return null;
    }

    private Node childOf(Node parent, String type, String method, ApplicationClasses classes) {
        Node known = findChild(parent, type, method);
        if (known != null) {
            return known;
        }
        Node child = new Node(parent, type, method, !method.isEmpty() && classes.isOwn(type));
        child.nextSibling = parent.firstChild;
        parent.firstChild = child;
        size++;
        return child;
    }

    /** The least width at which no more than so many nodes remain. */
    private float narrowestKept(int count) {
        double[] widths = widths();
        Arrays.sort(widths);
        return widths.length <= count ? 0 : Math.nextUp((float) widths[widths.length - count - 1]);
    }

    private double[] widths() {
        DoubleStream.Builder widths = DoubleStream.builder();
        Deque<Node> open = new ArrayDeque<>(root.children());
        while (!open.isEmpty()) {
            Node node = open.pop();
            widths.add(node.millis);
            node.children().forEach(open::push);
        }
        return widths.build().toArray();
    }

    private static void prune(Node parent, float narrowest) {
        List<Node> children = parent.children();
        parent.firstChild = null;
        for (Node child : children) {
            if (child.millis >= narrowest) {
                child.nextSibling = parent.firstChild;
                parent.firstChild = child;
                prune(child, narrowest);
            }
        }
    }

    /** The frames through which Tomcat got to a webapp's start, or to its servlet, are the same in every sample. */
    private static int outermostOfInterest(StackTraceElement[] stack) {
        for (int index = 0; index < stack.length; index++) {
            String type = stack[index].getClassName();
            String method = stack[index].getMethodName();
            if ((method.equals("startInternal") && type.equals("org.apache.catalina.core.StandardContext"))
                    || (method.equals("invoke") && type.equals("org.apache.catalina.core.StandardWrapperValve"))) {
                return index;
            }
        }
        return stack.length - 1;
    }

    private static boolean isPlumbing(String className) {
        return className.startsWith("jdk.internal.reflect.")
                || className.startsWith("java.lang.invoke.")
                || className.contains("$$Lambda");
    }
}
