/** Plain Akka programs, as strangers write them, with {@code DRL.setupAll} at the top and no other change. */
package io.drl.akka.oneline;
