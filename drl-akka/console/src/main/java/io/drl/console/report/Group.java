package io.drl.console.report;

import java.util.List;

/**
 * A box of the reference graph: the actors of one behavior and one role.
 *
 * @param role root, cause, held, garbage, remote, unmanaged or outside
 * @param chain empty if the node gives none
 */
public record Group(
        int id, String role, String behavior, String detail, long actors, List<String> chain, List<Arrow> arrows) {

    /** The pairs in which one of the group holds, or else is watched by, one of the group with the id {@code to}. */
    public record Arrow(int to, long pairs, boolean holds) {}
}
