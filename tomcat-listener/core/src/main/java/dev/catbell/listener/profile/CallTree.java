package dev.catbell.listener.profile;

import dev.catbell.api.startup.FlameFrame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Sampled stacks, merged. It holds text only, and drops its narrowest branches whenever it is full. */
public final class CallTree {
    private static final int MOST_NODES = 60_000;
    private static final int MOST_EXPORTED = 6000;
    /** Deeper recursion is counted in the frame at this depth. */
    private static final int DEEPEST = 400;

    private final Node root = new Node("", "", false);
    private int size;

    /** The class and method names are the JVM's own interned strings, so equal ones share their memory. */
    private static final class Node {
        final String type;
        final String method;
        final boolean own;
        float millis;

        @Nullable
        Node firstChild;

        @Nullable
        Node nextSibling;

        Node(String type, String method, boolean own) {
            this.type = type;
            this.method = method;
            this.own = own;
        }

        List<Node> children() {
            List<Node> children = new ArrayList<>();
            for (Node child = firstChild; child != null; child = child.nextSibling) {
                children.add(child);
            }
            return children;
        }
    }

    /** Adds a stack, whose innermost frame comes first, under a named root. */
    public void add(String rootName, StackTraceElement[] stack, ApplicationClasses classes, double millis) {
        if (size > MOST_NODES) {
            prune(root, narrowestKept(MOST_NODES / 2));
            size = widths().length;
        }
        Node node = childOf(root, rootName, "", classes);
        node.millis += (float) millis;
        int depth = 0;
        for (int index = outermostOfInterest(stack); index >= 0 && depth < DEEPEST; index--) {
            if (!isPlumbing(stack[index].getClassName())) {
                node = childOf(node, stack[index].getClassName(), stack[index].getMethodName(), classes);
                node.millis += (float) millis;
                depth++;
            }
        }
    }

    /** The widest frames, each followed by those that it called. */
    public List<FlameFrame> export() {
        List<FlameFrame> frames = new ArrayList<>();
        export(root, 0, narrowestKept(MOST_EXPORTED), frames);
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

    private Node childOf(Node parent, String type, String method, ApplicationClasses classes) {
        for (Node child = parent.firstChild; child != null; child = child.nextSibling) {
            if (child.method.equals(method) && child.type.equals(type)) {
                return child;
            }
        }
        Node child = new Node(
                type, method, !method.isEmpty() && classes.originOf(type).isApplication());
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
