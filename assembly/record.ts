/**
 * The memory layout that the library and the kernel share. An instance of a program travels as a record of doubles,
 * and a table is records back to back:
 *
 *     [ floor | value | bound | iterations | parameters … | variables … ]
 *        in      out     out       out           in            out
 */

/** A value already achieved elsewhere. The solve may stop once its bound shows that it cannot beat this. */
export const FLOOR: i32 = 0;
/** The objective at the returned variables. */
export const VALUE: i32 = 1;
/** An upper bound on the optimum. */
export const BOUND: i32 = 2;
export const ITERATIONS: i32 = 3;
export const PARAMETERS: i32 = 4;

/** The methods, as the kernel numbers them. */
export const INTERIOR_POINT: i32 = 0;
export const BARRIER: i32 = 1;
export const QUADRATIC: i32 = 2;
