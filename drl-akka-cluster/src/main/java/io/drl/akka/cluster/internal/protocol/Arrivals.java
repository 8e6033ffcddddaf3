package io.drl.akka.cluster.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which of a sender's numbers, from 1, have come. Its size follows the gaps. The caller locks it. */
public final class Arrivals {
    private final NavigableMap<Long, Long> gaps = new TreeMap<>();
    private long highest;

    /** Notes a number. False if it has come before, or has been given up. */
    public boolean accept(long number) {
        if (number > highest) {
            skipTo(number - 1);
            highest = number;
            return true;
        }
        Map.Entry<Long, Long> gap = gaps.floorEntry(number);
        if (gap == null || gap.getValue() < number) {
            return false;
        }
        long first = gap.getKey();
        long last = gap.getValue();
        gaps.remove(first);
        addGap(first, number - 1);
        addGap(number + 1, last);
        return true;
    }

    /** Gives up on the numbers up to this one that have not come, and gives them. */
    public List<NodeMessage.Range> giveUp(long upTo) {
        skipTo(upTo);
        List<NodeMessage.Range> missing = new ArrayList<>();
        while (!gaps.isEmpty() && gaps.firstKey() <= upTo) {
            Map.Entry<Long, Long> gap = gaps.pollFirstEntry();
            missing.add(new NodeMessage.Range(gap.getKey(), Math.min(gap.getValue(), upTo)));
            addGap(upTo + 1, gap.getValue());
        }
        return missing;
    }

    private void skipTo(long number) {
        addGap(highest + 1, number);
        highest = Math.max(highest, number);
    }

    private void addGap(long first, long last) {
        if (first <= last) {
            gaps.put(first, last);
        }
    }
}
