package io.drl.akka.cluster;

import io.drl.akka.support.Act;

/** An act that travels under {@code jackson-json}. */
interface JsonAct extends Act {}
