package dev.catbell.client.internal.reading;

/** What a command is about: its heading in {@code catbell --help}, in the order of the window's entries. */
public enum Topic {
    GETTING_IN("Getting in"),
    OVERVIEW("Overview"),
    HEALTH("Health"),
    LOGS("Logs"),
    CONFIG("Config"),
    API("API"),
    CACHES("Caches"),
    JMX("JMX"),
    CHANGES("Changes"),
    BUILD("Build"),
    ASSISTANTS("Assistants"),
    OTHER("Other");

    private final String heading;

    Topic(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
