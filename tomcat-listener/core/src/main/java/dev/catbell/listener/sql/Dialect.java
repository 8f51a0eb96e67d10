package dev.catbell.listener.sql;

import java.util.List;

/** How a database quotes. What a setting of the session may change counts as not known. */
enum Dialect {
    POSTGRESQL("\"", "org.postgresql."),
    MYSQL("`", "com.mysql.", "org.mariadb."),
    H2("\"`", "org.h2."),
    SQL_SERVER("\"[", "com.microsoft.sqlserver.", "net.sourceforge.jtds."),
    ORACLE("\"", "oracle.jdbc."),
    STANDARD("\"", "org.hsqldb.", "com.sap.db.", "org.apache.derby.", "com.ibm.db2."),
    UNKNOWN("");

    private final String nameQuotes;

    @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
    private final List<String> packages;

    Dialect(String nameQuotes, String... packages) {
        this.nameQuotes = nameQuotes;
        this.packages = List.of(packages);
    }

    static Dialect ofClass(String name) {
        for (Dialect dialect : values()) {
            for (String driver : dialect.packages) {
                if (name.startsWith(driver)) {
                    return dialect;
                }
            }
        }
        return UNKNOWN;
    }

    /** Whether this mark surely opens a name, and never a text. */
    boolean quotesNamesWith(char mark) {
        return nameQuotes.indexOf(mark) >= 0;
    }

    boolean mayEscapeWithBackslash() {
        return this == POSTGRESQL || this == MYSQL || this == UNKNOWN;
    }

    boolean hasDollarQuotes() {
        return this == POSTGRESQL || this == H2;
    }
}
