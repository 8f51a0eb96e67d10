package dev.catbell.listener.host;

/**
 * How the listener shares out its memory: 16 MB, or a tenth of a heap that is smaller than 160 MB. The shares leave
 * the rest for what does not grow with the traffic.
 */
public enum Budget {
    /** What one answer takes while it is built and sent. */
    ANSWER(22),
    CALL_COUNTS(13),
    /** The call trees of a start, or of the profiles that are being taken. */
    CALL_TREES(10),
    /** The statements and routes of a recording of SQL, and its requests. */
    SQL(8),
    EXCEPTION_GROUPS(10),
    TAIL(5),
    /** The requests that a change for some requests alone has matched, with their lines and their SQL. */
    KEPT_LINES(4),
    /** The stacks at which lasting requests were seen. */
    REQUEST_STACKS(1),
    RECORDED_LINES(7),
    /** The rows of the record that are not on the disk for good yet. */
    RECORD(3),
    REPLY_HEADERS(3),
    REQUESTS(3),
    /** The checksums of the files that the process and its webapps started with. */
    CHECKSUMS(5),
    /** The digests of one application's class names. */
    OWN_CLASSES(2);

    private static final long LARGEST_TOTAL = 16L << 20;
    private static final int STRING_OVERHEAD = 48;

    private final int percent;

    Budget(int percent) {
        this.percent = percent;
    }

    public long bytes() {
        return Math.min(LARGEST_TOTAL, Runtime.getRuntime().maxMemory() / 10) / 100 * percent;
    }

    /** How many things of one size fit. */
    public int count(int bytesOfEach) {
        return (int) (bytes() / bytesOfEach);
    }

    /** What texts take on the heap. One letter outside Latin-1 doubles the size of all in its text. */
    public static long bytesOf(String... texts) {
        long bytes = 0;
        for (String text : texts) {
            bytes += STRING_OVERHEAD + (long) text.length() * (isLatin1(text) ? 1 : 2);
        }
        return bytes;
    }

    private static boolean isLatin1(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) > 0xFF) {
                return false;
            }
        }
        return true;
    }
}
