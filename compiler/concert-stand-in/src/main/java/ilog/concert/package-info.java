/** A stand-in for tests, written from IBM's reference manual. It is not IBM's software. */
@NullMarked
package ilog.concert;

import org.jspecify.annotations.NullMarked;
