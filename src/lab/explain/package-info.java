/** Works through a short sequence step by step, for {@code explain} and {@code quiz}. */
package lab.explain;
