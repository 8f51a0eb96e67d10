package dev.catbell.api.startup;

import java.util.List;

/**
 * One start of the server, or one redeploy. Webapps that start side by side each count their own time, so the shares
 * and causes can add up to more than the whole.
 *
 * @param id rises with each profile, across restarts
 * @param time when it ended
 * @param redeployed the paths of the webapps that were redeployed; empty for a start of the server, and {@code
 *     application} for a restart by DevTools
 * @param usualMillis the median of the earlier good starts of the same thing; 0 if there was none
 * @param slower a sentence that says why, if it was clearly slower than usual; otherwise empty
 * @param work longest first
 * @param causes the application's own methods, longest first, and then the rest in the same order
 */
public record StartProfile(
        long id,
        long time,
        List<String> redeployed,
        long millis,
        boolean failed,
        long usualMillis,
        String slower,
        List<StartPhase> timeline,
        List<WorkShare> work,
        List<StartCause> causes,
        List<StartAdvice> advice) {}
