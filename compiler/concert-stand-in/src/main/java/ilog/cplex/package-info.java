/** A stand-in for tests, written from IBM's reference manual. It is not IBM's software. */
@NullMarked
package ilog.cplex;

import org.jspecify.annotations.NullMarked;
