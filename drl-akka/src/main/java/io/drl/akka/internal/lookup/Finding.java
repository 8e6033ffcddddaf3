package io.drl.akka.internal.lookup;

import org.jspecify.annotations.Nullable;

/**
 * A call in the application's code, and which actors it may find.
 *
 * @param className the binary name of the class that makes the call
 * @param call a short phrase such as {@code getChild}, or {@link #UNREADABLE}
 */
public record Finding(Extent extent, String className, String call) {
    /** Stands for the call when the class file cannot be read, so that the class may do anything. */
    public static final String UNREADABLE = "unreadable class file";

    public enum Extent {
        NAMED,
        /** Named actors, and all others if any class takes names from paths. The scan's answers never have it. */
        BY_GIVEN_NAME,
        ALL
    }

    static Finding in(String internalName, Extent extent, String call) {
        return new Finding(extent, internalName.replace('/', '.'), call);
    }

    static Finding unreadable(String internalName) {
        return in(internalName, Extent.ALL, UNREADABLE);
    }

    /** This finding once it is known whether a name that Akka made up can get to the call. */
    Finding settled(boolean namesAreTaken) {
        return extent == Extent.BY_GIVEN_NAME
                ? new Finding(namesAreTaken ? Extent.ALL : Extent.NAMED, className, call)
                : this;
    }

    /** The one that finds more actors, or else the first. */
    static @Nullable Finding wider(@Nullable Finding first, @Nullable Finding second) {
        if (first == null) {
            return second;
        }
        return second != null && second.extent.compareTo(first.extent) > 0 ? second : first;
    }
}
