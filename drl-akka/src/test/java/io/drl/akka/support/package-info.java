/** What tests on real actor systems share. It uses the public API only. */
package io.drl.akka.support;
