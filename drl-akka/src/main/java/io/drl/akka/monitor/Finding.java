package io.drl.akka.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Actors of one node that stay for one reason. It is immutable, and keeps no actor alive. Its texts are for people, and
 * their wording may change between releases. Do not implement this interface.
 */
public interface Finding {
    /** The reason, such as a holder's class and field. It is the same in each report while that reason lasts. */
    String title();

    /** How many actors stay for it, with those that they keep in turn. */
    long actors();

    /** Whether the numbers come from a sample, because a group of like actors has more than ten thousand. */
    boolean estimated();

    /** False for actors that the collector does not manage, and so never stops. */
    boolean managed();

    /** How many of the actors have each behavior, largest first. */
    Map<String, Long> behaviors();

    /** The path of one of the actors, for {@code whyAlive}. */
    String example();

    /** What keeps that one: a line for each cause, and one for each hop from there. */
    List<String> chain();

    /** What would end it, or the empty string if it should end by itself. */
    String advice();

    /** For how long there have been actors of its largest group, without a break. */
    Duration age();

    /** By how many actors it has grown each minute, on average over {@code drl.leak-watch.after}. It may be negative. */
    double growthPerMinute();

    /** Whether it has grown steadily for that long, and is not levelling off. */
    boolean growing();
}
