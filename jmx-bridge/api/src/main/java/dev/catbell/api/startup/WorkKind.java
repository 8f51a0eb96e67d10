package dev.catbell.api.startup;

/** What a starting thread spends its time on. */
public enum WorkKind {
    SCANNING("Jar and TLD scanning", "scanning jars"),
    CLASS_LOADING("Class loading", "loading classes"),
    SPRING_BEANS("Spring beans", "computing"),
    DATABASE("Database", "using the database"),
    NETWORK("Network", "waiting on a socket"),
    LOCKS("Locks and other threads", "waiting for a lock or another thread"),
    SLEEP("Sleeping", "sleeping"),
    GARBAGE_COLLECTION("Garbage collection", "collecting garbage"),
    OTHER("Other work", "computing");

    private final String title;
    private final String activity;

    WorkKind(String title, String activity) {
        this.title = title;
        this.activity = activity;
    }

    /** Its name in a table. */
    public String title() {
        return title;
    }

    /** What a thread is doing meanwhile, such as "sleeping". */
    public String activity() {
        return activity;
    }
}
