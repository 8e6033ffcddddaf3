/** Collection across an Akka cluster. It starts by itself; the only thing to call is the resolver for serializers. */
@NullMarked
package io.drl.akka.cluster;

import org.jspecify.annotations.NullMarked;
