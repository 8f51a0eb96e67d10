package dev.catbell.listener.stacks;

import dev.catbell.listener.host.Budget;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The classes that lie in the application's own places. It holds a digest of each name, so that asking reads no file and
 * takes no class loader's lock.
 */
final class OwnClasses {
    private static final String SUFFIX = ".class";
    private static final long DIGEST_PRIME = 0x100000001b3L;

    private final long[] digests;

    private OwnClasses(long[] digests) {
        this.digests = digests;
    }

    /** A nested class goes with the one that it is written in. */
    boolean contains(String className) {
        int nested = className.indexOf('$');
        return Arrays.binarySearch(digests, digest(className, nested < 0 ? className.length() : nested)) >= 0;
    }

    private static long digest(String name, int length) {
        long digest = length;
        for (int index = 0; index < length; index++) {
            digest = (digest ^ (name.charAt(index) == '/' ? '.' : name.charAt(index))) * DIGEST_PRIME;
        }
        return digest;
    }

    /** Takes the files of those places. */
    static final class Builder {
        private final LongStream.Builder digests = LongStream.builder();
        private int room = Budget.OWN_CLASSES.count(Long.BYTES);

        /** Takes a path such as {@code com/shop/Cart.class}, and passes over any other file. */
        void add(String path) {
            if (path.endsWith(SUFFIX) && path.indexOf('$') < 0 && room-- > 0) {
                digests.add(digest(path, path.length() - SUFFIX.length()));
            }
        }

        OwnClasses build() {
            return new OwnClasses(digests.build().sorted().toArray());
        }
    }
}
