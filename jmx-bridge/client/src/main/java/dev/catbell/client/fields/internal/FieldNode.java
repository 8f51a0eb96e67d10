package dev.catbell.client.fields.internal;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One row of a {@link FieldTree}. Its children are worked out when first asked for, since schemas form cycles. */
public final class FieldNode {
    /** What a row stands for. */
    public enum Kind {
        /** A field that the value selects. */
        FIELD,
        /** A level whose fields are not known. Its children are the fields that it may select. */
        UNKNOWN_LEVEL,
        /** A field that a level which is not known may select. */
        POSSIBLE_FIELD
    }

    private final Kind kind;
    private final String name;
    private final String type;
    private final List<String> options;
    private final String remark;
    private final boolean written;
    private final Supplier<List<FieldNode>> findChildren;
    private @Nullable List<FieldNode> children;

    FieldNode(
            Kind kind,
            String name,
            String type,
            List<String> options,
            String remark,
            boolean written,
            Supplier<List<FieldNode>> findChildren) {
        this.kind = kind;
        this.name = name;
        this.type = type;
        this.options = options;
        this.remark = remark;
        this.written = written;
        this.findChildren = findChildren;
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** The name of a field's type; empty for a level, and where no schema gives it. */
    public String type() {
        return type;
    }

    /** The populator options that the field needs. */
    public List<String> options() {
        return options;
    }

    /** A few words on what is special about the row, such as that the level is not known; usually empty. */
    public String remark() {
        return remark;
    }

    /** The rows below this one. */
    public synchronized List<FieldNode> children() {
        if (children == null) {
            children = findChildren.get();
        }
        return children;
    }

    /** Whether the value itself gives this field a list, as opposed to a level doing so. */
    boolean hasWrittenList() {
        return written;
    }
}
