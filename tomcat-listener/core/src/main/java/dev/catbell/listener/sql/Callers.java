package dev.catbell.listener.sql;

import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the application's code behind the calling thread's statement, past any library in between. */
final class Callers {
    /** It wraps every populator, and passes for the application's own where it shares that one's Maven group. */
    private static final String OUR_LIBRARY = "dev.catbell.occ.";

    private static final int MOST_FRAMES = 3;
    private static final int DEEPEST = 400;
    private static final int LONGEST_VIEW = 100;

    private Callers() {}

    /**
     * Such as {@code Prices.load:61 < PricePopulator.populate:41}: the innermost frames of three classes. Without any it is the
     * view that is being rendered, or empty.
     */
    static String ofCurrentThread(ApplicationClasses classes, @Nullable RequestContext request) {
        List<String> own = StackWalker.getInstance()
                .walk(frames -> ownFrames(frames.limit(DEEPEST).iterator(), classes));
        if (own.isEmpty() && request != null && !request.view().isEmpty()) {
            return "the view " + ShownText.line(request.view(), LONGEST_VIEW);
        }
        return String.join(" < ", own);
    }

    private static List<String> ownFrames(Iterator<StackWalker.StackFrame> frames, ApplicationClasses classes) {
        List<String> own = new ArrayList<>();
        String last = "";
        while (frames.hasNext() && own.size() < MOST_FRAMES) {
            StackWalker.StackFrame frame = frames.next();
            String type = frame.getClassName();
            if (type.endsWith("FilterChain") || type.endsWith("FilterChainProxy")) {
                // What lies beyond has only passed the request on.
                break;
            }
            if (!type.equals(last) && classes.isOwn(type) && !type.startsWith(OUR_LIBRARY)) {
                last = type;
                String method = frame.getMethodName();
                own.add(type.substring(type.lastIndexOf('.') + 1) + "."
                        + (method.startsWith("lambda$") ? method.split("\\$", -1)[1] : method)
                        + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : ""));
            }
        }
        return own;
    }
}
