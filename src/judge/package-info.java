/**
 * What all judges share: shrinking a failure, timing, listening to a policy's hooks, and the parts
 * from which a failure's message is made.
 */
package judge;
