package dev.catbell.api.health;

/**
 * Something that is wrong on a node.
 *
 * @param kind {@code deadlock}, {@code request-threads}, {@code database-pool}, {@code database}, {@code
 *     stuck-requests}, {@code busy-thread}, {@code memory}, {@code connector}, {@code overwritten-jar} or {@code failed-start}; later listeners may add others
 * @param subject what tells it from others of its kind, such as a pool's name
 * @param alarm whether it is bad enough to ring for
 * @param title a few words, for a card or a menu
 * @param evidence whole sentences
 */
public record HealthFinding(String kind, String subject, boolean alarm, String title, String evidence) {}
