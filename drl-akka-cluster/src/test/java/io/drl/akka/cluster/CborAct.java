package io.drl.akka.cluster;

import io.drl.akka.support.Act;

/** An act that travels under {@code jackson-cbor}. */
interface CborAct extends Act {}
