package io.drl.akka.internal.context;

/** An unstarted behavior by which the user asks for an actor to be managed. */
interface Wrapper {
    /** Whether that goes for all below the actor too. */
    boolean managesAll();

    /** The class of the function or the behavior inside. */
    Class<?> wrappedClass();
}
