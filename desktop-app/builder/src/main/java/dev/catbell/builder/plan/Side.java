package dev.catbell.builder.plan;

/** The half of a project that a lane builds. */
public enum Side {
    FRONT_END("front end"),
    BACK_END("back end");

    private final String label;

    Side(String label) {
        this.label = label;
    }

    /** The name to show. */
    public String label() {
        return label;
    }
}
