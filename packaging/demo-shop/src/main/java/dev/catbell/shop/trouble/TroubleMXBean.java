package dev.catbell.shop.trouble;

/** The action that makes trouble in the shop, and ends it. */
public interface TroubleMXBean {

    String start(boolean slowCalls, boolean errors, boolean drainedPool);

    String end();
}
