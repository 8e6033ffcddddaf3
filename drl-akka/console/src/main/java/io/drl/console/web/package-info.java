/** The HTTP server of the page and its data. It depends on {@code watch}. */
@NullMarked
package io.drl.console.web;

import org.jspecify.annotations.NullMarked;
