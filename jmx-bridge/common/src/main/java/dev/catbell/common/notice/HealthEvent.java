package dev.catbell.common.notice;

/** What a node writes into its history about its health. The node and a watching app word the notice alike. */
public enum HealthEvent {
    /** An alarm that rings. */
    ALARM("alarm"),
    /** An alarm that follows another so closely that it does not ring. */
    FURTHER_ALARM("further-alarm"),
    RECOVERED("recovered");

    private final String journalName;

    HealthEvent(String journalName) {
        this.journalName = journalName;
    }

    public String journalName() {
        return journalName;
    }

    /** The notice of an {@link #ALARM}. */
    public static Notice notice(String node, String title, String evidence) {
        return new Notice(node + ": " + title, evidence, true);
    }
}
