package dev.catbell.listener.endpoints;

/** Compares the path patterns of servlets and frameworks, without matching any request. */
final class PathPatterns {
    private PathPatterns() {}

    static boolean isLiteral(String pattern) {
        return fixedStart(pattern).equals(pattern);
    }

    /** False only if no path can match both. */
    static boolean mayOverlap(String one, String other) {
        if (isLiteral(one) || isLiteral(other)) {
            String path = isLiteral(one) ? one : other;
            String pattern = isLiteral(one) ? other : one;
            // A wildcard at the end also matches the path before its slash.
            return path.equals(pattern)
                    || (!isLiteral(pattern)
                            && (path + "/").startsWith(fixedStart(pattern))
                            && path.endsWith(fixedEnd(pattern)));
        }
        return fixedStart(one).startsWith(fixedStart(other))
                || fixedStart(other).startsWith(fixedStart(one));
    }

    private static String fixedStart(String pattern) {
        return pattern.replaceFirst("[*?{].*", "");
    }

    private static String fixedEnd(String pattern) {
        return pattern.replaceFirst(".*[*?}]", "");
    }
}
